import { ValueMap } from '../../../support/value-map';
import type { Cell, SavedRecord } from '../format';

/** The first record of an object with each list of keys, to which later ones refer. */
export class ShapeTable {
  private readonly positions = new ValueMap<number>();
  // Objects come in runs of one shape, and comparing keys is far quicker than making a text of them.
  private last = { type: '', keys: [] as string[], position: -1 };

  /** The record of an object, which is to be written at `position`. `record` has a free slot and then its values. */
  complete(record: SavedRecord, type: string, keys: string[], position: number): SavedRecord {
    const { last } = this;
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
}
