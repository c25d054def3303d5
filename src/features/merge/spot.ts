import { valueAt } from './containers';

/** A value where it stands in one version. Spots make a tree of the parts of that version that have been looked at. */
export class Spot {
  readonly children = new Map<unknown, Spot>();
  readonly depth: number;

  constructor(
    readonly value: unknown,
    readonly parent?: Spot,
    readonly key?: unknown,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  child(key: unknown): Spot {
    if (!this.children.has(key)) this.children.set(key, new Spot(valueAt(this.value, key), this, key));
    return this.children.get(key)!;
  }

  get path(): unknown[] {
    return this.parent ? [...this.parent.path, this.key] : [];
  }
}
