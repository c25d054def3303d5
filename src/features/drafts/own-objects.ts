// Note [The recipe's own objects]
// An object that the recipe has put in is handed back as it is, so we see nothing of what is done with it. A collection in it
// would not be a draft, and its `push` would be lost. So before the object goes out, drafts are planted in it, in the place
// of whatever cannot be written. That takes a search at every read, since the recipe may have added a collection meanwhile.
// A large object that is read again and again is watched instead, and gets a draft planted only where it is read.
import { isDraft, isDraftable, isWritable } from '../../support/drafts';
import { forEachChild, setChild } from './children';
import { partOf, type Scope } from './part';
import { isWatched, watch } from './watch';

/** A search of this many children is never worth a watch. */
const FEW = 32;
/** The searches of one object may take this many steps, and eight times its size, in all. */
const ALLOWANCE = 10_000;

export class OwnObjects {
  private readonly planted = new Set<object>();
  /** What the searches of each object that has gone out have cost. */
  private readonly stepsSpent = new Map<object, number>();

  constructor(private readonly scope: Scope) {}

  /** Whether `value` has been handed back or noted. */
  has(value: object): boolean {
    return this.stepsSpent.has(value);
  }

  note(value: object, steps = 0): number {
    const spent = (this.stepsSpent.get(value) ?? 0) + steps;
    this.stepsSpent.set(value, spent);
    return spent;
  }

  handBack(value: object): object {
    if (isWatched(value)) return value;
    const steps = this.search(value);
    if (this.note(value, steps) > ALLOWANCE + 8 * steps && steps > FEW && Object.isExtensible(value)) {
      const read = (key: unknown, child: unknown): unknown =>
        typeof child === 'object' && child ? this.handBack(this.plant(value, key, child)) : child;
      watch(value, read, () => this.search(value));
      (this.scope.watched ??= []).push(value);
    }
    return value;
  }

  /** Takes the drafts out of the objects that have not ended up in the result. */
  close(): void {
    for (const holder of this.planted) {
      forEachChild(holder, (child, key) => {
        if (partOf(child)?.scope === this.scope) setChild(holder, key, this.scope.snapshot(child));
      });
    }
  }

  private search(root: object): number {
    let steps = 0;
    const holders = new Set([root]);
    for (const holder of holders) {
      // The elements of a Set are known by their identity, so they stay.
      if (holder instanceof Set || isWatched(holder) || isDraft(holder) || !isDraftable(holder)) continue;
      forEachChild(holder, (child, key) => {
        steps++;
        if (typeof child === 'object' && child) holders.add(this.plant(holder, key, child));
      });
    }
    return steps;
  }

  private plant(holder: object, key: unknown, child: object): object {
    const draft = !isWritable(child) && this.scope.lend(child, undefined, true)?.draft;
    if (!draft) return child;
    this.planted.add(holder);
    setChild(holder, key, draft);
    return draft;
  }
}
