import { ValueMap } from '../../../support/value-map';
import type { Cell, SavedRecord } from '../format';
import { inlineCell } from '../values/primitives';

/** A larger object may be worth saving as edits to another. */
const MOST_FLAT_KEYS = 15;

/** The first record of an object with each list of keys, to which later ones refer. */
export class ShapeTable {
  private readonly positions = new ValueMap<number>();
  // Objects come in runs of one shape, and comparing keys is far quicker than making a text of them.
  private last = { type: '', keys: [] as string[], position: -1 };

  /** The record of a small object literal that holds only primitives. It must then be written at `position`. */
  flat(object: Record<string, unknown>, position: number): SavedRecord | undefined {
    const keys = Object.keys(object);
    if (keys.length > MOST_FLAT_KEYS) return undefined;
    const record = new Array<Cell>(keys.length + 1);
    for (let i = 0; i < keys.length; i++) {
      const cell = inlineCell(object[keys[i]]);
      if (cell === undefined) return undefined;
      record[i + 1] = cell;
    }
    return Object.getOwnPropertySymbols(object).length > 0
      ? undefined
      : this.complete(record as SavedRecord, 'Object', keys, position);
  }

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
