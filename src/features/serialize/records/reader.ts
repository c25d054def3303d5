// Turns records into values, in order. It trusts nothing in them, and does not recurse. `values` and `depths` have one
// item for each record that has been read, and no value is changed afterwards, since later records may build on it.
import {
  type AnyCollection,
  type AnySequence,
  isSnapshot,
  type Traits,
} from '../../../collections/base/protocol';
import { describe, isIndex } from '../../../support/arguments';
import { isObject } from '../../../support/values';
import { MAX_DEPTH } from '../../../support/limits';
import {
  damaged,
  EDITED,
  exactly,
  Excessive,
  type Reference,
  TABLE,
  text,
  TYPED,
  Unloadable,
} from '../format';
import { kindNamed, KINDS } from '../values/kinds';
import type { Names } from '../values/options';
import { primitiveFromTag } from '../values/primitives';
import { restoreHistory } from '../values/restore-history';
import { readBuiltIn } from './built-in-records';
import type { CellReader } from './cells';
import { readCollection } from './collection-contents';
import { replayChange, replaySplices } from './edits';
import { batchesOf, type Records, RecordStream } from './json';
import type { KeyTwins } from './key-twins';
import { KeyWork } from './key-work';
import { LoadWatch } from './mutations';
import { ObjectMaker } from './object-maker';
import { MOST_ROW_KEYS, ROW_LEVELS } from './row-writer';
import { costOfCopy, fromSlots, keysAndValues, type Slots, slotsOf } from './slots';

export class Reader implements CellReader {
  readonly values: unknown[] = [];
  readonly depths: number[] = [];
  /** The positions of the records that are no rows, in the writer's sense. */
  readonly others: number[] = [];
  keyTwins: KeyTwins | undefined = undefined;
  private readonly loads = new LoadWatch();
  private readonly makers = new Map<unknown, ObjectMaker>();
  /** The slots of each plain container that is an edit, or that one is made from. */
  private readonly rows = new Map<number, [Slots['type'], AnySequence]>();
  /** The depth of the record being read, as far as its contents are known. */
  private depth = 0;
  private isRow = false;

  constructor(
    private readonly names: Names,
    private readonly keyWork: KeyWork,
    /** A record that is not needed, and would be costly, gets a blank object that nothing in the result holds. */
    readonly isNeeded: (position: number) => boolean = () => true,
  ) {}

  /** Reads records, and gives the value of the cell `value`, or says where they are damaged. `whole` is what errors call the text. */
  load(method: string, whole: string, records: Records, value: unknown): unknown {
    let place = 0;
    try {
      for (const batch of batchesOf(records)) {
        for (let i = 0; i < batch.length; i++, place++) {
          if (this.add(batch[i]) > MAX_DEPTH)
            throw new Excessive(`${method}: ${whole} is nested deeper than ${MAX_DEPTH}`);
        }
      }
      place = -1;
      return this.value(value);
    } catch (cause) {
      if (cause instanceof Unloadable || cause instanceof Excessive) throw cause;
      // A fault in the JSON itself comes first, as it does in a short text.
      if (records instanceof RecordStream) records.checkJson();
      const where = place >= 0 ? `record ${place}` : '"value"';
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new SyntaxError(`${method}: cannot load ${where} of ${whole}: ${reason}`, { cause });
    }
  }

  /** Reads the next record, and gives the depth of its value. */
  private add(record: unknown): number {
    this.depth = 1;
    const value = this.record(record);
    if (!this.isRow || this.depth > ROW_LEVELS) this.others.push(this.values.length);
    this.values.push(value);
    this.depths.push(this.depth);
    return this.depth;
  }

  value(cell: unknown): unknown {
    if (typeof cell !== 'object' || cell === null) return cell;
    if (!Array.isArray(cell) || cell.length > 2) damaged(`${describe(cell)} is not a saved value`);
    if (typeof cell[0] !== 'number' || cell.length > 1) return primitiveFromTag(cell[0], cell[1]);
    const value = this.earlier(cell[0], 1);
    if (typeof value === 'string') this.isRow = false;
    return value;
  }

  key(cell: unknown, of?: Traits): unknown {
    let key = this.value(cell);
    if (this.keyTwins && isObject(key)) key = this.values[(cell as Reference)[0]] = this.keyTwins.find(key);
    if (of) this.keyWork.charge(key, of.sorted);
    return key;
  }

  /** The value of an earlier record, than which the one being read is at least so many `levels` deeper. */
  private earlier(position: number, levels: number): unknown {
    if (!isIndex(position, this.values.length)) damaged(`${describe(position)} is not an earlier record`);
    this.depth = Math.max(this.depth, this.depths[position] + levels);
    return this.values[position];
  }

  private record(record: unknown): unknown {
    if (!Array.isArray(record)) damaged(`a record must be an array, got ${describe(record)}`);
    const head: unknown = record[0];
    const maker = typeof head === 'number' ? this.makers.get(head) : undefined;
    this.isRow = record.length <= MOST_ROW_KEYS + 1 && (!!maker || head === 'Array' || head === 'Date');
    if (maker) {
      if (record.length !== maker.keys.length + 1) exactly(maker.keys.length, 'Object', record.slice(1));
      return maker.create(record, this);
    }
    const contents = record.slice(1);
    if (typeof head !== 'string') return this.version(head as number, contents);
    if (head === TABLE || (!this.isRow && kindNamed(head))) return readCollection(record, this, this.names);
    if (head === 'Object' || head === 'NullObject') return this.object(head, contents);
    if (head === EDITED) return this.edited(contents[0] as number, contents.slice(1));
    if (head === TYPED) return this.typed(exactly(2, head, contents));
    if (head !== 'UndoHistory' && head !== 'SharedHistory') return readBuiltIn(head, contents, this);
    const hasLabels = contents.length === 6;
    const length = head === 'SharedHistory' ? 7 : 5 + Number(hasLabels);
    const parts = exactly(length, head, contents).map((cell) => this.value(cell));
    return restoreHistory(head, parts);
  }

  private object(type: string, contents: unknown[]): object {
    const [keys, cells] = keysAndValues(type, contents);
    const maker = new ObjectMaker(keys.map(text), type === 'Object');
    this.makers.set(this.values.length, maker);
    return maker.create([type, ...cells], this);
  }

  private typed([name, cell]: unknown[]): unknown {
    const saved = this.value(cell);
    if (!this.isNeeded(this.values.length)) return {};
    const hasChanged = this.loads.start(saved);
    const value = this.names.type(name).load(saved);
    if (hasChanged())
      throw new Unloadable(
        `load of the type ${describe(name)} changed its argument, which other saved values may share: change a copy`,
      );
    this.keyWork.noteSaved(value, saved);
    return value;
  }

  private edited(position: number, splices: unknown[]): unknown {
    const base = this.earlier(position, 0);
    if (!this.rows.has(position)) {
      const { type, slots } = slotsOf(base) ?? damaged(`record ${position} is no plain container`);
      this.rows.set(position, [type, KINDS.List.from(slots as unknown[]) as AnySequence]);
    }
    const [type, before] = this.rows.get(position)!;
    const row = replaySplices(before, splices, this);
    this.rows.set(this.values.length, [type, row]);
    if (!this.isNeeded(this.values.length)) return {};
    const contents = { type, slots: [...row] };
    this.keyWork.spend(costOfCopy(contents));
    return fromSlots(contents);
  }

  /** A version of an earlier collection. */
  private version(position: number, changes: unknown[]): unknown {
    const base = this.earlier(position, 0);
    if (!isSnapshot(base)) damaged(`record ${position} is neither a collection nor an object with keys`);
    let version: AnyCollection = base;
    for (const change of changes) version = replayChange(version, change, this);
    // Two records were two objects, which matters to a native Map or Set that has both as keys.
    return version === base
      ? Object.assign(Object.create(Object.getPrototypeOf(base) as object), base)
      : version;
  }
}

/** The reader of one document. */
export function readerFor(text: string, names: Names, isNeeded?: Reader['isNeeded']): Reader {
  const keyWork = new KeyWork();
  keyWork.limitLoading('parse', text.length);
  return new Reader(names, keyWork, isNeeded);
}
