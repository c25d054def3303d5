// Turns records into values, in order. It trusts nothing in them, and does not recurse. `values` and `depths` have one
// item for each record that has been read, and no value is changed afterwards, since later records may build on it.
import {
  type AnyCollection,
  type AnySequence,
  isSnapshot,
  type Traits,
} from '../../../collections/base/protocol';
import { kindNamed, KINDS } from '../values/kinds';
import { restoreHistory } from '../values/restore-history';
import { describe, isIndex, isObject } from '../../../support/arguments';
import {
  bufferFromText,
  createView,
  dateFromText,
  isUrlName,
  isViewName,
  urlFromText,
} from '../values/built-ins';
import { type CellReader, replayChange } from './collection-edits';
import { readCollection, readTable } from './collection-contents';
import { replaySplices } from './plain-edits';
import { createError } from '../values/errors';
import { LoadWatch } from './mutations';
import type { Names } from '../values/options';
import { costOfCopy, type Slots, slotsOf } from './slots';
import {
  damaged,
  EDITED,
  Excessive,
  HOLE,
  HOLES,
  type Reference,
  TABLE,
  TEMPORAL,
  TYPED,
  Unloadable,
} from '../format';
import { MAX_DEPTH } from '../../../support/limits';
import { type Records, RecordStream } from './json';
import type { KeyTwins } from './key-twins';
import { KeyWork } from './key-work';
import { primitiveFromTag } from '../values/primitives';
import { temporalFromText } from '../values/temporal';
import { LAST_ARRAY_INDEX } from '../values/sparse';
import { ObjectMaker } from './object-maker';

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
      for (const batch of records instanceof RecordStream ? records.batches() : [records]) {
        for (let i = 0; i < batch.length; i++, place++) {
          if (this.addRecord(batch[i]) > MAX_DEPTH)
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
  private addRecord(record: unknown): number {
    if (!Array.isArray(record)) damaged(`a record must be an array, got ${describe(record)}`);
    const head: unknown = record[0];
    const maker = typeof head === 'number' ? this.makers.get(head) : undefined;
    this.depth = 1;
    this.isRow = record.length <= 16;
    let value;
    if (maker) {
      if (record.length !== maker.keys.length + 1) exactly(maker.keys.length, 'Object', record.slice(1));
      value = maker.create(record, this);
    } else if (head === 'Array') {
      value = this.array(record.slice(1));
    } else {
      value =
        typeof head === 'string' ? this.typed(head, record.slice(1)) : this.derived(head, record.slice(1));
      this.isRow = head === 'Date';
    }
    if (!this.isRow || this.depth > 4) this.others.push(this.values.length);
    this.values.push(value);
    this.depths.push(this.depth);
    return this.depth;
  }

  value(cell: unknown): unknown {
    if (typeof cell !== 'object' || cell === null) return cell;
    if (!Array.isArray(cell) || cell.length > 2) damaged(`${describe(cell)} is not a saved value`);
    if (typeof cell[0] !== 'number' || cell.length > 1) return primitiveFromTag(cell[0], cell[1]);
    const position = this.position(cell[0]);
    this.depth = Math.max(this.depth, this.depths[position] + 1);
    const value = this.values[position];
    if (typeof value === 'string') this.isRow = false;
    return value;
  }

  key(cell: unknown, { sorted }: Traits): unknown {
    const key = this.keyOrTwin(cell);
    this.keyWork.charge(key, sorted);
    return key;
  }

  private keyOrTwin(cell: unknown): unknown {
    const key = this.value(cell);
    return this.keyTwins && isObject(key)
      ? (this.values[(cell as Reference)[0]] = this.keyTwins.find(key))
      : key;
  }

  private position(position: unknown): number {
    if (!isIndex(position as number, this.values.length))
      damaged(`${describe(position)} is not an earlier record`);
    return position as number;
  }

  private all(cells: unknown[]): unknown[] {
    return cells.map((cell) => this.value(cell));
  }

  private typed(type: string, contents: unknown[]): unknown {
    switch (type) {
      case 'Object':
      case 'NullObject': {
        const [keys, cells] = keysAndValues(type, contents);
        const maker = new ObjectMaker(keys.map(text), type === 'Object');
        this.makers.set(this.values.length, maker);
        return maker.create([type, ...cells], this);
      }
      case 'Set':
      case 'Map':
        return fromSlots(
          type,
          contents.map((cell, i) => (type === 'Map' && i % 2 ? this.value(cell) : this.keyOrTwin(cell))),
        );
      case EDITED:
        return this.edited(contents);
      case TABLE:
        return readTable(contents, this, this.names.comparers);
      case TYPED: {
        const saved = this.value(exactly(2, type, contents)[1]);
        if (!this.isNeeded(this.values.length)) return {};
        const hasChanged = this.loads.start(saved);
        const value = this.names.types.load(contents[0], saved);
        if (hasChanged())
          throw new Unloadable(
            `load of the type ${describe(contents[0])} changed its argument, which other saved values may share: change a copy`,
          );
        this.keyWork.noteSaved(value, saved);
        return value;
      }
      case 'Error': {
        const [keys, cells] = keysAndValues(type, contents.slice(2));
        return createError(text(contents[0]), count(contents[1]), keys.map(text), this.all(cells));
      }
      case 'UndoHistory':
        return restoreHistory(type, this.all(exactly(contents.length === 6 ? 6 : 5, type, contents)));
      case 'SharedHistory':
        return restoreHistory(type, this.all(exactly(7, type, contents)));
      case 'String':
        return text(exactly(1, type, contents)[0]);
      case 'Date':
        return dateFromText(exactly(1, type, contents)[0]);
      case TEMPORAL:
        return temporalFromText(text(exactly(2, type, contents)[0]), text(contents[1]));
      case 'RegExp':
        return new RegExp(text(exactly(2, type, contents)[0]), text(contents[1]));
      case 'ArrayBuffer':
        return bufferFromText(text(exactly(1, type, contents)[0]));
    }
    if (isUrlName(type)) return urlFromText(type, text(exactly(1, type, contents)[0]));
    if (kindNamed(type)) return readCollection(type, contents, this, this.names.comparers);
    if (!isViewName(type)) damaged(`the type ${describe(type)} is unknown`);
    const [buffer, byteOffset, length] = exactly(3, type, contents);
    return createView(type, this.value(buffer), count(byteOffset), count(length));
  }

  private edited(contents: unknown[]): unknown {
    const position = this.position(contents[0]);
    let base = this.rows.get(position);
    if (!base) {
      const { type, slots } =
        slotsOf(this.values[position]) ?? damaged(`record ${position} is no plain container`);
      this.rows.set(position, (base = [type, KINDS.List.from(slots as unknown[]) as AnySequence]));
    }
    this.depth = this.depths[position];
    const [type, row] = [base[0], replaySplices(base[1], contents.slice(1), this)];
    this.rows.set(this.values.length, [type, row]);
    if (!this.isNeeded(this.values.length)) return {};
    const slots = [...row];
    this.keyWork.spend(costOfCopy({ type, slots }));
    return fromSlots(type, slots);
  }

  /** `cells` is a copy, which it may keep. */
  private array(cells: unknown[]): unknown[] {
    if (cells.every(isPrimitive)) return cells;
    const array: unknown[] = [];
    let length = 0;
    for (const cell of cells) {
      const [tag, run] = Array.isArray(cell) ? (cell as unknown[]) : [];
      if (tag === HOLES && (cell as unknown[]).length === 2) {
        if (!/^[1-9]\d*$/.test(text(run))) damaged(`${describe(run)} is not a count of holes`);
        // Otherwise the engine might make room for them all.
        array[LAST_ARRAY_INDEX] = 0;
        Reflect.deleteProperty(array, LAST_ARRAY_INDEX);
        length += Number(run);
      } else if (tag === HOLE && (cell as unknown[]).length === 1) {
        length++;
      } else {
        array[length++] = this.value(cell);
      }
    }
    array.length = length;
    return array;
  }

  /** A version of an earlier collection. */
  private derived(head: unknown, contents: unknown[]): unknown {
    const position = this.position(head);
    const base = this.values[position];
    if (!isSnapshot(base)) damaged(`record ${position} is neither a collection nor an object with keys`);
    this.depth = this.depths[position];
    const version = contents.reduce<AnyCollection>(
      (before, change) => replayChange(before, change, this),
      base,
    );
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

const isPrimitive = (cell: unknown): boolean => typeof cell !== 'object' || cell === null;

const AS_THEY_ARE = { value: (value: unknown): unknown => value };

function fromSlots(type: string, slots: unknown[]): unknown {
  if (type === 'Array') return slots;
  if (type === 'Set') return new Set(distinct(type, slots));
  const [keys, values] = keysAndValues(type, slots);
  if (type === 'Map') return new Map(keys.map((key, i) => [key, values[i]]));
  return new ObjectMaker(keys.map(text), type === 'Object').create([type, ...values], AS_THEY_ARE);
}

function keysAndValues(type: string, slots: unknown[]): unknown[][] {
  if (slots.length % 2) damaged('the last key has no value');
  const [keys, values] = [0, 1].map((side) => slots.filter((_, i) => i % 2 === side));
  return [distinct(type, keys), values];
}

function exactly(length: number, type: string, contents: unknown[]): unknown[] {
  if (contents.length !== length) damaged(`this ${type} must have ${length} fields, got ${contents.length}`);
  return contents;
}

/** Accepts keys of which no two are the same. Empty collections are the exception: all load as one. */
function distinct<T>(type: string, keys: T[]): T[] {
  const seen = new Set<T>();
  for (const key of keys) {
    if (seen.has(key) && !(isSnapshot(key) && key.size === 0))
      damaged(`this ${type} has the key ${describe(key)} twice`);
    seen.add(key);
  }
  return keys;
}

function text(field: unknown): string {
  return typeof field === 'string' ? field : damaged(`expected a string, got ${describe(field)}`);
}

function count(field: unknown): number {
  if (!Number.isInteger(field) || (field as number) < 0) damaged(`expected a count, got ${describe(field)}`);
  return field as number;
}
