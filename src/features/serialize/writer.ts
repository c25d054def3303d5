import { type AnyCollection, isMap, isSequence, isSnapshot, traitsOf } from '../../collections/base/protocol';
import { describe, isObject } from '../../support/arguments';
import { kindOf } from '../../support/brand';
import type { Step } from '../../support/path-text';
import { isPlainObject } from '../../support/plain-object';
import { ValueMap } from '../../support/value-map';
import { isHistory } from '../history/is-history';
import type { UndoHistory } from '../history/undo-history';
import { bufferToText, builtInName, className, dateToText, isViewName } from './built-ins';
import { type CellWriter, writeChange } from './changes';
import { type ComparerNames, keyingName } from './comparer-names';
import { type Cell, HOLE, HOLES, type SavedRecord, versionOfKind } from './format';
import type { KeyWork } from './key-work';
import { lastingGroup } from './lasting-group';
import { findDelta, Lineage, type Version } from './lineage';
import { primitiveToCell } from './primitives';
import { ShapeTable } from './shapes';
import { LONGEST_SPELLED_RUN, presentIndices } from './sparse';
import { type Entry, Frame, OPEN, Trail } from './traversal';

/** A longer string gets a record, so that the versions of a state do not each repeat it. */
const LONGEST_INLINE_STRING = 64;

/** A smaller collection is always written in full: edits would be no shorter. */
const SMALLEST_VERSION = 8;

/** The most elements written. More would not fit in a string, and a List can claim 2^31 in a few nodes. */
const MAX_ELEMENTS = 2 ** 26;

/** Gives what to save in place of a value that is no key. */
export type Substitute = (value: unknown, key: unknown) => unknown;

/**
 * Turns one value into records, children first. It does not recurse: a record is drawn up with references that are
 * still blank, which are filled in as its parts are written.
 */
export class Writer implements CellWriter {
  readonly records: SavedRecord[] = [];
  /** The oldest version of the format that can hold the records. */
  version = 1;
  private readonly entries = new ValueMap<Entry>();
  private readonly shapes = new ShapeTable();
  private readonly lineage = new Lineage();
  private readonly trail = new Trail();
  private elementCount = 0;

  constructor(
    private readonly comparers: ComparerNames,
    private readonly keyWork: KeyWork,
    private readonly substitute?: Substitute,
  ) {}

  /** Writes the records of `root`, and gives its cell. */
  write(root: unknown): Cell {
    const { frames } = this.trail;
    const cell = inlineCell(root);
    if (cell !== undefined) return cell;
    const entry = this.entryOf(root);
    if (entry.depth === 0) this.open(entry, root);
    while (frames.length > 0) {
      const frame = this.trail.top;
      const { parts, next } = frame;
      if (next === parts.length) {
        this.close(frame);
      } else if ((parts[next] as Entry).depth === 0) {
        this.open(parts[next] as Entry, parts[next + 1], parts[next + 2] as Step, parts[next + 3]);
      } else {
        this.include(parts[next] as Entry, parts[next + 2] as Step, parts[next + 3]);
        frame.next += 4;
      }
    }
    return entry.reference;
  }

  child(value: unknown, step: Step, key?: unknown): Cell {
    if (this.substitute && step !== 'key' && step !== 'element') value = this.substitute(value, key);
    const cell = inlineCell(value);
    if (cell !== undefined) return cell;
    const entry = this.entryOf(value);
    if (entry.depth === 0) this.trail.top.parts.push(entry, value, step, key);
    else this.include(entry, step, key);
    return entry.reference;
  }

  key(key: unknown, step: 'key' | 'element'): Cell {
    if (isObject(key)) (this.trail.top.keys ??= []).push(key);
    else this.keyWork.charge(key);
    return this.child(key, step);
  }

  private entryOf(value: unknown): Entry {
    let entry = this.entries.get(value);
    if (!entry) this.entries.set(value, (entry = { reference: [-1], depth: 0 }));
    return entry;
  }

  /** Takes a part that has been opened into the depth of the record being written. */
  private include({ depth }: Entry, step: Step, key: unknown): void {
    if (depth === OPEN) this.refuse('a cycle', 'it contains itself', step, key);
    this.trail.checkDepth(depth, step, key);
    this.trail.top.depth = Math.max(this.trail.top.depth, depth + 1);
  }

  private open(entry: Entry, value: unknown, step?: Step, key?: unknown): void {
    this.trail.checkDepth(1, step, key);
    const frame = new Frame(entry, step, key);
    this.trail.frames.push(frame);
    entry.depth = OPEN;
    frame.finish = typeof value === 'string' ? ['String', value] : this.record(value);
  }

  private close(frame: Frame): void {
    const record = typeof frame.finish === 'function' ? frame.finish() : frame.finish;
    for (const key of frame.keys ?? []) this.keyWork.charge(key, frame.isSorted);
    frame.entry.reference[0] = this.records.push(record) - 1;
    frame.entry.depth = frame.depth;
    this.trail.frames.pop();
  }

  private record(value: unknown): Frame['finish'] {
    if (!isObject(value)) this.refuse(describe(value), 'only a symbol from Symbol.for can be saved');
    if (isRevoked(value)) this.refuse('a revoked proxy', 'an Immer draft may have outlived its recipe');
    if (typeof value === 'function') this.refuse('a function');
    if (isPlainObject(value)) return this.object(value);
    if (isSnapshot(value)) return this.collection(value);
    if (isHistory(value)) return this.history(value);
    if (traitsOf(value)) this.refuse(`a builder (${kindOf(value)})`, 'freeze it first');
    return this.builtIn(value);
  }

  private object(object: Record<string, unknown>): () => SavedRecord {
    for (const symbol of Object.getOwnPropertySymbols(object)) {
      if (Object.prototype.propertyIsEnumerable.call(object, symbol))
        this.refuse(`the property ${describe(symbol)}`);
    }
    const type = Object.getPrototypeOf(object) === null ? 'NullObject' : 'Object';
    const keys = Object.keys(object);
    const record: SavedRecord = [type];
    for (const key of keys) record.push(this.child(object[key], 'property', key));
    return () => this.shapes.complete(record, type, keys, this.records.length);
  }

  private array(array: unknown[]): SavedRecord {
    const record: SavedRecord = ['Array'];
    let next = 0;
    const skipTo = (index: number): void => {
      if (index - next > LONGEST_SPELLED_RUN) {
        record.push([HOLES, String(index - next)]);
        this.version = 2;
      } else {
        for (; next < index; next++) record.push([HOLE]);
      }
      next = index + 1;
    };
    for (const index of presentIndices(array)) {
      skipTo(index);
      record.push(this.child(array[index], 'index', index));
    }
    skipTo(array.length);
    this.countElements(record.length - 1);
    return record;
  }

  private builtIn(value: object): SavedRecord {
    const name = builtInName(value) ?? '';
    const record: SavedRecord = [name];
    if (name === 'Array') return this.array(value as unknown[]);
    if (name === 'Map') {
      for (const [key, item] of value as Map<unknown, unknown>) {
        record.push(this.child(key, 'key'), this.child(item, 'get', key));
      }
    } else if (name === 'Set') {
      for (const element of value as Set<unknown>) record.push(this.child(element, 'element'));
    } else if (name === 'Date') {
      record.push(dateToText(value as Date));
    } else if (name === 'RegExp') {
      record.push((value as RegExp).source, (value as RegExp).flags);
    } else if (name === 'ArrayBuffer') {
      record.push(bufferToText(value as ArrayBuffer));
    } else if (isViewName(name)) {
      const { buffer, byteOffset, byteLength, length = byteLength } = value as DataView & { length?: number };
      record.push(this.child(buffer, 'part', 'buffer'), byteOffset, length);
    } else {
      this.refuse(`an instance of ${className(value) || 'an unnamed class'}`);
    }
    return record;
  }

  private history(history: UndoHistory<unknown>): SavedRecord {
    // In time order, so that each version follows the one that it is an edit of.
    return [
      'UndoHistory',
      this.child(history.past, 'part', 'past'),
      this.child(history.present, 'part', 'present'),
      this.child(history.future, 'part', 'future'),
      primitiveToCell(history.limit) as Cell,
      this.child(lastingGroup(history), 'part', 'group'),
    ];
  }

  private collection(collection: AnyCollection): Frame['finish'] {
    this.trail.top.isSorted = !!collection._traits.sorted;
    if (collection.size < SMALLEST_VERSION) return this.contents(collection);
    if (collection.size > MAX_ELEMENTS) this.countElements(collection.size);
    const version = this.lineage.meet(collection, this.trail.place);
    const edits = this.edits(version);
    const contents = edits ?? this.contents(collection);
    return () => {
      // A relative may have turned up among the contents.
      const record = edits ?? this.edits(version) ?? contents;
      version.record = { position: this.records.length, depth: this.trail.top.depth };
      return record;
    };
  }

  private edits(version: Version): SavedRecord | undefined {
    const { frames, top } = this.trail;
    const delta = findDelta(version, frames.length - 1);
    if (!delta) return undefined;
    top.depth = Math.max(top.depth, delta.base.depth);
    const record: SavedRecord = [delta.base.position];
    for (const change of delta.changes) record.push(writeChange(change, this));
    return record;
  }

  private contents(collection: AnyCollection): SavedRecord {
    this.countElements(collection.size);
    const kind = kindOf(collection)!;
    const record: SavedRecord = [kind];
    this.version = Math.max(this.version, versionOfKind(kind));
    if (isSequence(collection)) {
      for (const element of collection) record.push(this.child(element, 'get', record.length - 1));
      return record;
    }
    const comparer = this.comparers.toCell(collection);
    if (comparer === undefined)
      this.refuse(
        `the ${keyingName(collection._traits.sorted)} of the ${kind}`,
        'name it in options.comparers',
      );
    record.push(comparer);
    if (!isMap(collection)) {
      for (const element of collection) record.push(this.key(element, 'element'));
    } else {
      for (const [key, value] of collection) {
        record.push(this.key(key, 'key'), this.child(value, 'get', key));
      }
    }
    return record;
  }

  private countElements(count: number): void {
    this.elementCount += count;
    if (this.elementCount > MAX_ELEMENTS) {
      throw new RangeError(
        `stringify: more than ${MAX_ELEMENTS} elements to write at ${this.trail.describe()}`,
      );
    }
  }

  private refuse(what: string, advice?: string, step?: Step, key?: unknown): never {
    throw new TypeError(
      `stringify: cannot save ${what} at ${this.trail.describe(step, key)}${advice ? `: ${advice}` : ''}`,
    );
  }
}

/** The cell of a value that needs no record. */
function inlineCell(value: unknown): Cell | undefined {
  return typeof value === 'string' && value.length > LONGEST_INLINE_STRING
    ? undefined
    : primitiveToCell(value);
}

function isRevoked(value: object): boolean {
  try {
    Object.getPrototypeOf(value);
    return false;
  } catch {
    return true;
  }
}
