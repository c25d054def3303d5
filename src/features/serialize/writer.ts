import { type AnyCollection, isMap, isSequence, isSnapshot, traitsOf } from '../../collections/base/protocol';
import { describe, isObject } from '../../support/arguments';
import { kindOf } from '../../support/brand';
import { isDraft } from '../../support/is-draft';
import { MAX_DEPTH } from '../../support/limits';
import type { Step } from '../../support/path-text';
import { isPlainObject } from '../../support/plain-object';
import { ValueMap } from '../../support/value-map';
import { isHistory } from '../history/is-history';
import type { UndoHistory } from '../history/undo-history';
import { builtInRecord, type RecordWriter } from './built-in-records';
import { className } from './built-ins';
import { cellsInChanges, writeChange } from './changes';
import { keyingName } from './comparer-names';
import { counterpartOf } from './counterparts';
import { writeSplices } from './edited-records';
import { type Cell, EDITED, type SavedRecord, TYPED, versionOfKind } from './format';
import { allowedKeyWork, type KeyWork } from './key-work';
import { lastingGroup } from './lasting-group';
import { findDelta, Lineage, SMALLEST_VERSION, type Version } from './lineage';
import { asBase, type Memory } from './memory';
import type { Names } from './options';
import { inlineCell, primitiveToCell } from './primitives';
import { RecordTable } from './record-table';
import { ShapeTable } from './shapes';
import { costOfCopy, slotsOf } from './slots';
import { type Entry, Frame, OPEN, Trail } from './traversal';

/** The most elements written. More would not fit in a string, and a List can claim 2^31 in a few nodes. */
const MAX_ELEMENTS = 2 ** 26;

const FLAT = { depth: 1 };

/** Gives what to save in place of a value that is no key. */
export type Substitute = (value: unknown, key: unknown) => unknown;

/** What a journal's next entry carries on from. */
export interface Sequel {
  readonly memory: Memory;
  /** The value of the last entry. */
  readonly previous: unknown;
  /** The characters of the earlier entries. */
  readonly length: number;
}

/**
 * Turns one value into records, children first. It does not recurse: a record is drawn up with references that are
 * still blank, which are filled in as its parts are written.
 */
export class Writer implements RecordWriter {
  readonly records: RecordTable;
  version = 1;
  /** For a flat object, only the position of its record: a million more objects would keep the garbage collector busy. */
  private readonly entries = new ValueMap<Entry | number>();
  private readonly shapes = new ShapeTable();
  private readonly lineage: Lineage;
  private readonly lastByPlace = new Map<string, Version>();
  private readonly trail: Trail;
  private elementCount = 0;
  /** In a journal: each value that has been given a record, and each version that has been met. */
  private readonly written: unknown[] = [];
  private readonly versions: Version[] = [];

  constructor(
    method: string,
    private readonly names: Names,
    private readonly keyWork: KeyWork,
    private readonly substitute?: Substitute,
    private readonly sequel?: Sequel,
  ) {
    this.trail = new Trail(method);
    this.lineage = sequel?.memory.lineage ?? new Lineage();
    this.records = new RecordTable(sequel?.memory.recordCount ?? 0);
  }

  /** Writes the records of `root`, and gives its cell. */
  write(root: unknown): Cell {
    const { frames } = this.trail;
    const cell = inlineCell(root);
    if (cell !== undefined) return cell;
    const entry = this.find(root) ?? this.register(root);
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

  /** Lets a journal's later entries refer to these records. */
  commit(): void {
    const { memory } = this.sequel!;
    for (const value of this.written) memory.remember(value, this.find(value)!);
    memory.recordCount = this.records.next;
  }

  /** Makes sure that no later entry refers to them. */
  abandon(): void {
    for (const version of this.versions) version.record = undefined;
  }

  child(value: unknown, step: Step, key?: unknown): Cell {
    if (this.substitute && step !== 'key' && step !== 'element') value = this.substitute(value, key);
    const cell = inlineCell(value);
    if (cell !== undefined) return cell;
    const known = this.find(value);
    const position = known ? undefined : this.writeFlat(value);
    if (position !== undefined) {
      this.include(FLAT, step, key);
      return [position];
    }
    const entry = known ?? this.register(value);
    if (entry.depth === 0) this.trail.top.parts.push(entry, value, step, key);
    else this.include(entry, step, key);
    return entry.reference;
  }

  key(key: unknown, step: 'key' | 'element'): Cell {
    if (isObject(key)) (this.trail.top.keys ??= []).push(key);
    else this.keyWork.charge(key);
    return this.child(key, step);
  }

  private find(value: unknown): Entry | undefined {
    const entry = this.entries.get(value) ?? this.sequel?.memory.entries.get(value as object);
    return typeof entry === 'number' ? { reference: [entry], depth: FLAT.depth } : entry;
  }

  private register(value: unknown): Entry {
    const entry: Entry = { reference: [-1], depth: 0 };
    this.entries.set(value, entry);
    return entry;
  }

  /** Takes a part that has been opened into the depth of the record being written. */
  private include({ depth }: Pick<Entry, 'depth'>, step: Step, key: unknown): void {
    if (depth === OPEN) this.trail.refuse('a cycle', 'it contains itself', step, key);
    this.trail.checkDepth(depth, step, key);
    this.trail.top.depth = Math.max(this.trail.top.depth, depth + 1);
  }

  /** The way of most rows: a plain object of primitives is written at once, with no frame. */
  private writeFlat(value: unknown): number | undefined {
    if (
      this.substitute ||
      isRevoked(value) ||
      !isLiteral(value) ||
      (this.sequel && isDraft(value)) ||
      this.names.types.nameOf(value) !== undefined
    )
      return undefined;
    const record = this.shapes.flat(value, this.records.next);
    if (!record) return undefined;
    this.entries.set(value, this.records.next);
    if (this.sequel) this.written.push(value);
    return this.records.add(record);
  }

  private open(entry: Entry, value: unknown, step?: Step, key?: unknown): void {
    const { frames } = this.trail;
    this.trail.checkDepth(1, step, key);
    const counterpart =
      this.sequel &&
      (frames.length > 0 ? counterpartOf(frames, step, key, this.sequel.memory) : this.sequel.previous);
    const frame = new Frame(entry, value, counterpart, step, key);
    frames.push(frame);
    entry.depth = OPEN;
    frame.finish = typeof value === 'string' ? ['String', value] : this.record(value);
  }

  private close(frame: Frame): void {
    const record = typeof frame.finish === 'function' ? frame.finish() : frame.finish;
    for (const key of frame.keys ?? []) this.keyWork.charge(key, frame.isSorted);
    frame.entry.reference[0] = this.records.add(record);
    frame.entry.depth = frame.depth;
    if (this.sequel) this.written.push(frame.value);
    this.trail.frames.pop();
  }

  private record(value: unknown): Frame['finish'] {
    const { trail } = this;
    if (!isObject(value)) return trail.refuse(describe(value), 'only a symbol from Symbol.for can be saved');
    if (isRevoked(value)) trail.refuse('a revoked proxy', 'an Immer draft may have outlived its recipe');
    // A journal remembers what it has saved, and a draft goes on changing.
    if (this.sequel && isDraft(value))
      trail.refuse('a draft', 'pass current(draft), or the result of the recipe');
    const typeName = this.names.types.nameOf(value, trail.frames[trail.frames.length - 2]?.typeName);
    if (typeName !== undefined) return this.typed(typeName, value);
    if (typeof value === 'function') trail.refuse('a function');
    if (isPlainObject(value)) return this.object(value);
    if (isSnapshot(value)) return this.collection(value);
    if (isHistory(value)) return this.history(value);
    if (traitsOf(value)) trail.refuse(`a builder (${kindOf(value)})`, 'freeze it first');
    const record = this.edited(value) ?? builtInRecord(value, this);
    if (!record)
      return trail.refuse(
        `an instance of ${className(value) || 'an unnamed class'}`,
        'describe its class in options.types',
      );
    this.countElements(record.length - 1);
    return record;
  }

  private typed(name: string, value: object): SavedRecord {
    const saved = this.names.types.save(name, value);
    this.trail.top.typeName = name;
    this.version = 2;
    this.keyWork.noteSaved(value, saved);
    this.sequel?.memory.savedForms.set(value, saved);
    return [TYPED, name, this.child(saved, 'saved')];
  }

  private object(object: Record<string, unknown>): Frame['finish'] {
    for (const symbol of Object.getOwnPropertySymbols(object)) {
      if (Object.prototype.propertyIsEnumerable.call(object, symbol))
        this.trail.refuse(`the property ${describe(symbol)}`);
    }
    const edited = this.edited(object);
    if (edited) return edited;
    const type = Object.getPrototypeOf(object) === null ? 'NullObject' : 'Object';
    const keys = Object.keys(object);
    const record: SavedRecord = [type];
    for (const key of keys) record.push(this.child(object[key], 'property', key));
    return () => this.shapes.complete(record, type, keys, this.records.next);
  }

  /** In a journal, a plain container as edits to its counterpart. */
  private edited(value: object): SavedRecord | undefined {
    const { frames, top } = this.trail;
    const { counterpart } = top;
    const entry = this.savedCounterpart();
    // What has been written in this very entry cannot have changed since.
    const base =
      entry &&
      (this.entries.get(counterpart) === undefined
        ? this.sequel!.memory.bases.get(counterpart as object)
        : asBase(counterpart));
    if (!base || frames.length - 1 + entry.depth > MAX_DEPTH) return undefined;
    // Loading copies the base. Once that would take too long for so little text, writing in full makes up for it.
    if (this.keyWork.spent + costOfCopy(base) > allowedKeyWork(this.sequel!.length + this.elementCount))
      return undefined;
    const next = slotsOf(value);
    const changes = next && writeSplices(base, next, this);
    if (!changes) return undefined;
    this.keyWork.spend(costOfCopy(base));
    this.version = 2;
    top.depth = Math.max(top.depth, entry.depth);
    return [EDITED, entry.reference[0], ...changes];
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
    const { top } = this.trail;
    top.isSorted = !!collection._traits.sorted;
    if (collection.size < SMALLEST_VERSION)
      return this.edits(collection, this.counterpartVersion()) ?? this.contents(collection);
    if (collection.size > MAX_ELEMENTS) this.countElements(collection.size);
    const version = this.lineage.meet(collection);
    if (this.sequel) this.versions.push(version);
    // `filter` and the like rebuild every node, but their result usually takes the place of their source.
    const place = `${kindOf(collection)} ${this.trail.place}`;
    const previous = this.lastByPlace.get(place);
    version.relatives.push(...this.counterpartVersion(), ...(previous ? [previous] : []));
    this.lastByPlace.set(place, version);

    const edits = this.edits(collection, version.relatives);
    const contents = edits ?? this.contents(collection);
    return () => {
      // A relative may have turned up among the contents.
      const record = edits ?? this.edits(collection, version.relatives) ?? contents;
      version.record = { position: this.records.next, depth: top.depth };
      return record;
    };
  }

  /** The entry of the counterpart of the value being written, if that has a record. */
  private savedCounterpart(): Entry | undefined {
    const { counterpart } = this.trail.top;
    const entry = isObject(counterpart) ? this.find(counterpart) : undefined;
    return entry && entry.depth > 0 ? entry : undefined;
  }

  /** The counterpart of the collection being written, if it has one. */
  private counterpartVersion(): Version[] {
    const { counterpart } = this.trail.top;
    const entry = this.savedCounterpart();
    if (!entry || !isSnapshot(counterpart)) return [];
    return [
      {
        collection: new WeakRef(counterpart),
        record: { position: entry.reference[0], depth: entry.depth },
        relatives: [],
      },
    ];
  }

  private edits(collection: AnyCollection, relatives: Version[]): SavedRecord | undefined {
    if (relatives.length === 0) return undefined;
    const { frames, top } = this.trail;
    // A journal would write any long strings again with the contents, so there an edit counts for less.
    const delta = findDelta(
      collection,
      relatives,
      frames.length - 1,
      (changes) =>
        cellsInChanges(changes, this.sequel ? 0.5 : 3) < collection.size * (isMap(collection) ? 2 : 1),
    );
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
      for (const [key, value] of collection) record.push(this.key(key, 'key'), this.child(value, 'get', key));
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

const isLiteral = (value: unknown): value is Record<string, unknown> =>
  Object.getPrototypeOf(value) === Object.prototype;

function isRevoked(value: unknown): boolean {
  try {
    Array.isArray(value);
    return false;
  } catch {
    return true;
  }
}
