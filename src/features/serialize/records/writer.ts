// Turns one value into records, children first. It does not recurse: a record is drawn up with references that are
// still blank, and those are filled in as its parts are written. The invariants:
//
// 1. Each object and each long string that has been met has one `Ref`, so what is shared is written once.
// 2. A ref is waiting (depth 0), open (its frame is on the trail), or done. Meeting an open one means a cycle.
// 3. A record is added only when all that it refers to is done, so references point backwards.
// 4. `keyWork` has been charged for all that the reader will charge, so nothing is written that would not load.
import {
  type AnyCollection,
  isMap,
  isSequence,
  isSnapshot,
  traitsOf,
} from '../../../collections/base/protocol';
import { describe, isObject } from '../../../support/arguments';
import { kindOf } from '../../../support/brand';
import { isOwnField } from '../../../support/own-property';
import type { Step } from '../../../support/path-text';
import { isPlainObject } from '../../../support/plain-object';
import { ValueMap } from '../../../support/value-map';
import { type AnyHistory, isHistory } from '../../history/is-history';
import { builtInRecord } from './built-in-records';
import { cellsInChanges, type CellWriter, writeChange } from './collection-edits';
import { keyingName } from '../values/comparer-names';
import { type Cell, type SavedRecord, TYPED } from '../format';
import type { KeyWork } from './key-work';
import { addedProperty, builtInName, className, dateToText } from '../values/built-ins';
import { HISTORY_PARTS, savedPartsOf } from '../values/histories';
import { findEdits, Lineage, SMALLEST_VERSION, type Version } from './lineage';
import type { Names } from '../values/options';
import { inlineCell } from '../values/primitives';
import { RecordTable } from './record-table';
import { ShapeTable } from './shape-table';
import { TableWriter } from './tables';
import { depthOf, packed, positionOf, type RecordRef, type Ref, Frame, OPEN, Trail } from './trail';

/** The most elements written. More would not fit in a string, and a List can claim 2^31 in a few nodes. */
const MAX_ELEMENTS = 2 ** 26;

/** A row is a Date, or a small plain object or array of primitives and rows, with at most this many levels of them in all. */
const ROW_LEVELS = 4;
/** A larger container may be worth saving as edits to another. */
const MOST_ROW_KEYS = 15;
const MOST_ROW_ELEMENTS = 31;

/** A record to copy, for each size of row. `JSON.stringify` is much slower on an array that has ever had holes. */
const BLANKS = /* @__PURE__ */ (() =>
  Array.from({ length: MOST_ROW_ELEMENTS + 1 }, (_, size) => ['Array', ...Array<Cell>(size).fill(null)]))();

/** Gives what to save in place of a value that is no key. */
export type Substitute = (value: unknown, key: unknown) => unknown;

export class Writer implements CellWriter {
  readonly records = new RecordTable();
  protected readonly trail: Trail;
  protected lineage = new Lineage();
  protected elementCount = 0;
  /** About how many cells an edit takes, beside the elements that it inserts. */
  protected readonly cellsPerEdit: number = 3;
  /** Only the refs of rows are packed here. */
  protected readonly refs = new Map<unknown, Ref>();
  private readonly strings = new ValueMap<RecordRef>();
  private readonly shapes = new ShapeTable();
  private readonly lastByRoute = new Map<string, Version>();

  constructor(
    method: string,
    private readonly names: Names,
    protected readonly keyWork: KeyWork,
    private readonly substitute?: Substitute,
  ) {
    this.trail = new Trail(method);
    keyWork.limitWriting(method);
  }

  /** What a subclass may know from elsewhere: the collections that this one is likely to be an edit of. */
  protected guessRelatives?(): Version[];

  /** Likewise, the record of a plain container as edits to another. */
  protected edited?(value: object): SavedRecord | undefined;

  /** Writes the records of `root`, and gives its cell. */
  write(root: unknown): Cell {
    const { frames } = this.trail;
    const cell = inlineCell(root);
    if (cell !== undefined) return cell;
    const ref = this.find(root) ?? this.register(root);
    if (typeof ref === 'number') return [positionOf(ref)];
    if (ref.depth === 0) this.open(ref, root);
    while (frames.length > 0) {
      const frame = this.trail.top;
      const { parts, next } = frame;
      if (next === parts.length) {
        this.close(frame);
      } else if ((parts[next] as RecordRef).depth === 0) {
        this.open(parts[next] as RecordRef, parts[next + 1], parts[next + 2] as Step, parts[next + 3]);
      } else {
        this.include((parts[next] as RecordRef).depth, parts[next + 2] as Step, parts[next + 3]);
        frame.next += 4;
      }
    }
    return ref.reference;
  }

  child(value: unknown, step: Step, key?: unknown): Cell {
    if (this.substitute && step !== 'key' && step !== 'element') value = this.substitute(value, key);
    const cell = inlineCell(value);
    if (cell !== undefined) return cell;
    const ref = this.find(value) ?? this.row(value, ROW_LEVELS) ?? this.register(value);
    if (depthOf(ref) === 0) this.trail.top.parts.push(ref, value, step, key);
    else this.include(depthOf(ref), step, key);
    return typeof ref === 'number' ? [positionOf(ref)] : ref.reference;
  }

  key(key: unknown, step: 'key' | 'element'): Cell {
    if (isObject(key)) (this.trail.top.keys ??= []).push(key);
    else this.keyWork.charge(key);
    return this.child(key, step);
  }

  protected find(value: unknown): Ref | undefined {
    return typeof value === 'string' ? this.strings.get(value) : this.refs.get(value);
  }

  protected register(value: unknown): RecordRef {
    const ref: RecordRef = { reference: [-1], depth: 0 };
    (typeof value === 'string' ? this.strings : this.refs).set(value, ref);
    return ref;
  }

  /** Takes a part that has been opened into the depth of the record being written. */
  private include(depth: number, step: Step, key: unknown): void {
    if (depth === OPEN) this.trail.refuse('a cycle', 'it contains itself', step, key);
    this.trail.checkDepth(depth, step, key);
    this.trail.top.depth = Math.max(this.trail.top.depth, depth + 1);
  }

  /**
   * The way of most objects: a row is written at once, with no frame. It gives the packed ref, or nothing for any other value.
   * What it has written of that by then is complete, and is found again.
   */
  private row(value: unknown, levels: number): number | undefined {
    if (typeof value !== 'object' || levels === 0 || this.substitute || !this.mayBeRow(value as object))
      return undefined;
    const prototype: unknown = Object.getPrototypeOf(value);
    const isArray = prototype === Array.prototype && Array.isArray(value);
    if (isArray ? value.length > MOST_ROW_ELEMENTS : prototype !== Object.prototype) {
      const isDate = prototype === Date.prototype && builtInName(value as object) === 'Date';
      return isDate && Object.keys(value as Date).length === 0
        ? this.addRow(value, ['Date', dateToText(value as Date)], 1)
        : undefined;
    }
    const keys = Object.keys(value as object);
    const { length } = keys;
    if (
      isArray
        ? length !== value.length
        : length > MOST_ROW_KEYS || Object.getOwnPropertySymbols(value).length > 0
    )
      return undefined;

    const children = isArray ? (value as unknown[]) : Object.values(value as object);
    const record = BLANKS[length].slice() as SavedRecord;
    let depth = 0;
    for (let i = 0; i < length; i++) {
      const child: unknown = children[i];
      const cell = inlineCell(child);
      const row = cell === undefined ? (this.find(child) ?? this.row(child, levels - 1)) : 0;
      if (typeof row !== 'number' || (child === undefined && isArray)) return undefined;
      record[i + 1] = cell === undefined ? [positionOf(row)] : cell;
      depth = Math.max(depth, depthOf(row));
    }
    if (depth >= ROW_LEVELS) return undefined;
    if (isArray) this.countElements(length);
    const complete = isArray ? record : this.shapes.complete(record, 'Object', keys, this.records.next);
    return this.addRow(value, complete, depth + 1);
  }

  private addRow(value: unknown, record: SavedRecord, depth: number): number {
    const row = packed(this.records.add(record), depth);
    this.refs.set(value, row);
    return row;
  }

  protected mayBeRow(value: object): boolean {
    return !isRevoked(value) && this.names.types.nameOf(value) === undefined;
  }

  private open(ref: RecordRef, value: unknown, step?: Step, key?: unknown): void {
    const { trail } = this;
    trail.checkDepth(1, step, key);
    const frame = new Frame(ref, value, step, key);
    trail.frames.push(frame);
    ref.depth = OPEN;
    if (typeof value === 'symbol')
      trail.refuse(describe(value), 'only a symbol from Symbol.for can be saved');
    if (isRevoked(value)) trail.refuse('a revoked proxy', 'an Immer draft may have outlived its recipe');
    frame.finish = typeof value === 'string' ? ['String', value] : this.record(value as object);
  }

  private close(frame: Frame): void {
    const record = typeof frame.finish === 'function' ? frame.finish() : frame.finish;
    for (const key of frame.keys ?? []) this.keyWork.charge(key, frame.isSorted);
    frame.ref.reference[0] = this.records.add(record);
    frame.ref.depth = frame.depth;
    this.trail.frames.pop();
  }

  protected record(value: object): Frame['finish'] {
    const { trail } = this;
    const typeName = this.names.types.nameOf(value, trail.frames[trail.frames.length - 2]?.typeName);
    if (typeName !== undefined) return this.typed(typeName, value, this.names.types.save(typeName, value));
    if (typeof value === 'function') trail.refuse('a function');
    if (isPlainObject(value)) return this.object(value);
    if (isSnapshot(value)) return this.collection(value);
    if (isHistory(value)) return this.history(value);
    if (traitsOf(value)) trail.refuse(`a builder (${kindOf(value)})`, 'freeze it first');
    const added = addedProperty(value);
    if (added !== undefined)
      trail.refuse(`a property added to ${className(value)}`, 'keep it in a plain object', 'property', added);
    const record = this.edited?.(value) ?? builtInRecord(value, this);
    if (!record)
      return trail.refuse(
        `an instance of ${className(value) || 'an unnamed class'}`,
        'describe its class in options.types',
      );
    this.countElements(record.length - 1);
    return record;
  }

  protected typed(name: string, value: object, saved: unknown): SavedRecord {
    this.trail.top.typeName = name;
    this.keyWork.noteSaved(value, saved);
    return [TYPED, name, this.child(saved, 'saved')];
  }

  private object(object: Record<string, unknown>): Frame['finish'] {
    for (const symbol of Object.getOwnPropertySymbols(object)) {
      if (isOwnField(object, symbol)) this.trail.refuse(`the property ${describe(symbol)}`);
    }
    const edited = this.edited?.(object);
    if (edited) return edited;
    const type = Object.getPrototypeOf(object) === null ? 'NullObject' : 'Object';
    const keys = Object.keys(object);
    const record: SavedRecord = [type];
    for (const key of keys) record.push(this.child(object[key], 'property', key));
    return () => this.shapes.complete(record, type, keys, this.records.next);
  }

  private history(history: AnyHistory): SavedRecord {
    const parts = savedPartsOf(history);
    return [kindOf(history)!, ...parts.map((part, i) => this.child(part, 'part', HISTORY_PARTS[i]))];
  }

  private collection(collection: AnyCollection): Frame['finish'] {
    const { top } = this.trail;
    top.isSorted = !!collection._traits.sorted;
    const guesses = this.guessRelatives?.() ?? [];
    if (collection.size < SMALLEST_VERSION)
      return this.edits(collection, guesses) ?? this.contents(collection);
    if (collection.size > MAX_ELEMENTS) this.countElements(collection.size);
    const version = this.meet(collection);
    // `filter` and the like rebuild every node, but their result usually takes the place of their source.
    const route = `${kindOf(collection)} ${this.trail.route}`;
    const previous = this.lastByRoute.get(route);
    version.relatives.push(...guesses, ...(previous ? [previous] : []));
    this.lastByRoute.set(route, version);

    const edits = this.edits(collection, version.relatives);
    const contents = edits ?? this.contents(collection);
    return () => {
      // A relative may have turned up among the contents.
      const record = edits ?? this.edits(collection, version.relatives) ?? contents;
      version.record = { position: this.records.next, depth: top.depth };
      return record;
    };
  }

  protected meet(collection: AnyCollection): Version {
    return this.lineage.meet(collection);
  }

  private edits(collection: AnyCollection, relatives: Version[]): SavedRecord | undefined {
    if (relatives.length === 0) return undefined;
    const { frames, top } = this.trail;
    const found = findEdits(
      collection,
      relatives,
      frames.length - 1,
      (changes) => cellsInChanges(changes, this.cellsPerEdit) < collection.size * (isMap(collection) ? 2 : 1),
    );
    if (!found) return undefined;
    top.depth = Math.max(top.depth, found.base.depth);
    const record: SavedRecord = [found.base.position];
    for (const change of found.changes) record.push(writeChange(change, this));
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
    const comparer = this.names.comparers.toCell(collection);
    if (comparer === undefined)
      return this.trail.refuse(
        `the ${keyingName(collection._traits.sorted)} of the ${kind}`,
        'name it in options.comparers',
      );
    record.push(comparer);
    if (!isMap(collection)) {
      for (const element of collection) record.push(this.key(element, 'element'));
    } else {
      const table = new TableWriter(record, this.shapes);
      collection.forEach((value, key) => table.add(this.key(key, 'key'), this.child(value, 'get', key)));
    }
    return record;
  }

  private countElements(count: number): void {
    this.elementCount += count;
    if (this.elementCount > MAX_ELEMENTS) {
      throw new RangeError(
        `${this.trail.method}: more than ${MAX_ELEMENTS} elements to write at ${this.trail.describe()}`,
      );
    }
  }
}

function isRevoked(value: unknown): boolean {
  try {
    Array.isArray(value);
    return false;
  } catch {
    return true;
  }
}
