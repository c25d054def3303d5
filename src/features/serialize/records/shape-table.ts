import type { Cell, SavedRecord } from '../format';

/** A list of keys, as a node of a trie. Most are followed by only one key, which is then found without a search. */
class Shape {
  /** That of the first record with these keys. */
  position = -1;
  private first: Shape | undefined = undefined;
  private others: Map<string, Shape> | undefined = undefined;

  constructor(private readonly key: string) {}

  with(key: string): Shape {
    if ((this.first ??= new Shape(key)).key === key) return this.first;
    return (
      (this.others ??= new Map<string, Shape>()).get(key) ?? this.others.set(key, new Shape(key)).get(key)!
    );
  }
}

/** The first record of an object with each list of keys, to which later ones refer. */
export class ShapeTable {
  private readonly root = new Shape('');
  /** The object that was completed last: its keys, its values from slot 1 on, and its position. */
  private keys: string[] = [];
  private latest: readonly unknown[] = [];
  private latestPosition = -2;

  /** The record of an object, which is to be written at `position`. `record` has a free slot and then its values. */
  complete(record: SavedRecord, type: string, keys: string[], position: number): SavedRecord {
    this.keys = keys;
    this.latest = record;
    this.latestPosition = position;
    let shape = this.root.with(type);
    for (const key of keys) shape = shape.with(key);
    record[0] = shape.position;
    if (shape.position >= 0) return record;
    shape.position = position;
    const first: SavedRecord = [type];
    keys.forEach((key, i) => first.push(key, record[i + 1]));
    return first;
  }

  /** The cell of a field, if the object at `position` is the one that was completed last. */
  latestCell(position: unknown, field: string): unknown {
    const index = position === this.latestPosition ? this.keys.indexOf(field) : -1;
    return index < 0 ? undefined : this.latest[index + 1];
  }

  /** Likewise, a field that has this cell. Of several, `id` is the likeliest to have it in other objects too. */
  latestFieldWith(position: unknown, cell: Cell): string | undefined {
    return ['id', ...this.keys].find((field) => this.latestCell(position, field) === cell);
  }
}
