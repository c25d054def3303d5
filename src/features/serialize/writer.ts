import { type AnyCollection, isMap, isSequence, isSnapshot, traitsOf } from '../../collections/base/protocol';
import { isHistory } from '../history/is-history';
import { lastingGroup } from './lasting-group';
import type { UndoHistory } from '../history/undo-history';
import { describe, isObject } from '../../support/arguments';
import { kindOf } from '../../collections/base/brand';
import { MAX_DEPTH } from '../../support/limits';
import type { Step } from '../../support/path-text';
import { isPlainObject } from '../../support/plain-object';
import { bufferToText, builtInName, className, dateToText, isViewName } from './built-ins';
import { type CellWriter, writeChange } from './changes';
import type { ComparerNames } from './comparer-names';
import { type Cell, HOLE, type Reference, type SavedRecord } from './format';
import type { KeyWork } from './key-work';
import { findDelta, Lineage, type Version } from './lineage';
import { Path } from './path';
import { primitiveToCell } from './primitives';

/** A longer string gets a record, so that the versions of a state do not each repeat it. */
const LONGEST_INLINE_STRING = 64;

/** A smaller collection is always written in full: edits would be no shorter. */
const SMALLEST_VERSION = 8;

/** The most elements written. More would not fit in a string, and a List can claim 2^31 in a few nodes. */
const MAX_ELEMENTS = 2 ** 26;

/** Turns one value into records, children first. It recurses over nesting, never over versions. */
export class Writer implements CellWriter {
  readonly records: SavedRecord[] = [];
  private readonly depths: number[] = [];
  /** The reference of each value that has a record; `null` while its contents are being written. */
  private readonly references = new Map<unknown, Reference | null>();
  /** The first record of an object with each list of keys. */
  private readonly shapes = new Map<string, number>();
  private readonly lineage = new Lineage((value) => this.references.has(value));
  private readonly path = new Path();
  /** The depth of the record being written, as far as its contents are known. */
  private depth = 0;
  private elementCount = 0;

  constructor(
    private readonly comparers: ComparerNames,
    private readonly keyWork: KeyWork,
  ) {}

  cell(value: unknown): Cell {
    if (typeof value !== 'string' || value.length <= LONGEST_INLINE_STRING) {
      const cell = primitiveToCell(value);
      if (cell !== undefined) return cell;
    }
    let reference = this.references.get(value);
    if (reference === null) this.refuse('a cycle', 'it contains itself');
    reference ??= this.addRecord(value);
    const depth = this.depths[reference[0]];
    this.checkDepth(depth);
    this.depth = Math.max(this.depth, depth + 1);
    return reference;
  }

  child(value: unknown, step: Step, key?: unknown): Cell {
    this.path.push(step, key);
    const cell = this.cell(value);
    this.path.pop();
    return cell;
  }

  key(key: unknown, step: 'key' | 'element'): Cell {
    const cell = this.child(key, step);
    this.keyWork.charge(key);
    return cell;
  }

  private addRecord(value: unknown): Reference {
    this.checkDepth(1);
    const outerDepth = this.depth;
    this.depth = 1;
    this.references.set(value, null);
    const record = typeof value === 'string' ? (['String', value] as SavedRecord) : this.record(value);
    const reference: Reference = [this.records.push(record) - 1];
    this.depths.push(this.depth);
    this.references.set(value, reference);
    this.depth = outerDepth;
    return reference;
  }

  private record(value: unknown): SavedRecord {
    if (!isObject(value)) this.refuse(describe(value), 'only a symbol from Symbol.for can be saved');
    if (isRevoked(value)) this.refuse('a revoked proxy', 'an Immer draft may have outlived its recipe');
    if (typeof value === 'function') this.refuse('a function');
    if (isSnapshot(value)) return this.collection(value);
    if (isHistory(value)) return this.history(value);
    if (traitsOf(value)) this.refuse(`a builder (${kindOf(value)})`, 'freeze it first');
    return isPlainObject(value) ? this.object(value) : this.builtIn(value);
  }

  private object(object: Record<string, unknown>): SavedRecord {
    for (const symbol of Object.getOwnPropertySymbols(object)) {
      if (Object.prototype.propertyIsEnumerable.call(object, symbol))
        this.refuse(`the property ${describe(symbol)}`);
    }
    const type = Object.getPrototypeOf(object) === null ? 'NullObject' : 'Object';
    const keys = Object.keys(object);
    const cells: Cell[] = [];
    for (const key of keys) cells.push(this.child(object[key], 'property', key));
    const shape = type + JSON.stringify(keys);
    const model = this.shapes.get(shape);
    if (model !== undefined) return [model, ...cells];
    this.shapes.set(shape, this.records.length);
    return [type, ...keys.flatMap((key, i) => [key, cells[i]])];
  }

  private builtIn(value: object): SavedRecord {
    const name = builtInName(value) ?? '';
    const record: SavedRecord = [name];
    if (name === 'Array') {
      const array = value as unknown[];
      this.countElements(array.length);
      for (let i = 0; i < array.length; i++)
        record.push(i in array ? this.child(array[i], 'index', i) : [HOLE]);
    } else if (name === 'Map') {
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
      this.cell(history.limit),
      this.child(lastingGroup(history), 'part', 'group'),
    ];
  }

  private collection(collection: AnyCollection): SavedRecord {
    if (collection.size < SMALLEST_VERSION) return this.contents(collection);
    if (collection.size > MAX_ELEMENTS) this.countElements(collection.size);
    const version = this.lineage.meet(collection, this.path.place);
    let record = this.edits(version);
    if (!record) {
      const contents = this.contents(collection);
      // A relative may have turned up among the contents.
      record = this.edits(version) ?? contents;
    }
    version.record = { position: this.records.length, depth: this.depth };
    return record;
  }

  private edits(version: Version): SavedRecord | undefined {
    const delta = findDelta(version, this.path.length);
    if (!delta) return undefined;
    this.depth = Math.max(this.depth, delta.base.depth);
    const record: SavedRecord = [delta.base.position];
    for (const change of delta.changes) record.push(writeChange(change, this));
    return record;
  }

  private contents(collection: AnyCollection): SavedRecord {
    this.countElements(collection.size);
    const kind = kindOf(collection)!;
    const record: SavedRecord = [kind];
    if (isSequence(collection)) {
      for (const element of collection) record.push(this.child(element, 'get', record.length - 1));
      return record;
    }
    const comparer = this.comparers.toCell(collection.comparer);
    if (comparer === undefined) this.refuse(`the comparer of the ${kind}`, 'name it in options.comparers');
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

  private checkDepth(depth: number): void {
    if (this.path.length + depth > MAX_DEPTH) {
      throw new RangeError(`stringify: nesting is deeper than ${MAX_DEPTH} at ${this.path.toString()}`);
    }
  }

  private countElements(count: number): void {
    this.elementCount += count;
    if (this.elementCount > MAX_ELEMENTS) {
      throw new RangeError(
        `stringify: more than ${MAX_ELEMENTS} elements to write at ${this.path.toString()}`,
      );
    }
  }

  private refuse(what: string, advice?: string): never {
    throw new TypeError(
      `stringify: cannot save ${what} at ${this.path.toString()}${advice ? `: ${advice}` : ''}`,
    );
  }
}

function isRevoked(value: object): boolean {
  try {
    Array.isArray(value);
    return false;
  } catch {
    return true;
  }
}
