import { ValueMap } from '../../../support/value-map';
import type { Cell, SavedRecord } from '../format';

/** The first record of an object with each list of keys, to which later ones refer. */
export class ShapeTable {
  private readonly positions = new ValueMap<number>();
  // Objects come in runs of one shape, and comparing keys is far quicker than making a text of them.
  private last = { type: '', keys: [] as string[], position: -1 };
  /** The values of the object that was completed last, from slot 1 on, and its position. Its keys are those of `last`. */
  private latest: readonly unknown[] = [];
  private latestPosition = -2;

  /** The record of an object, which is to be written at `position`. `record` has a free slot and then its values. */
  complete(record: SavedRecord, type: string, keys: string[], position: number): SavedRecord {
    const { last } = this;
    this.latest = record;
    this.latestPosition = position;
    if (
      type !== last.type ||
      keys.length !== last.keys.length ||
      keys.some((key, i) => key !== last.keys[i])
    ) {
      const text = type + JSON.stringify(keys);
      this.last = { type, keys, position: this.positions.get(text) ?? position };
      if (this.last.position === position) {
        this.positions.set(text, position);
        return [type, ...keys.flatMap((key, i) => [key, record[i + 1] as Cell])];
      }
    }
    record[0] = this.last.position;
    return record;
  }

  /** The cell of a field, if the object at `position` is the one that was completed last. */
  latestCell(position: unknown, field: string): unknown {
    const index = position === this.latestPosition ? this.last.keys.indexOf(field) : -1;
    return index < 0 ? undefined : this.latest[index + 1];
  }

  /** Likewise, a field that has this cell. Of several, `id` is the likeliest to have it in other objects too. */
  latestFieldWith(position: unknown, cell: Cell): string | undefined {
    return ['id', ...this.last.keys].find((field) => this.latestCell(position, field) === cell);
  }
}
