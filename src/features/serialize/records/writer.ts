// Turns one value into records, children first. It does not recurse: a record is drawn up with references that are
// still blank, and those are filled in as its parts are written. The invariants:
//
// 1. Each object and each long string that has been met has one `Ref`, so what is shared is written once.
// 2. It has none while its parts are being written, and meeting it among those means a cycle.
// 3. A record is added only when all that it refers to is done, so references point backwards.
// 4. `keyWork` has been charged for all that the reader will charge, so nothing is written that would not load.
import { type AnyCollection, isMap, isSnapshot, traitsOf } from '../../../collections/base/protocol';
import { describe } from '../../../support/arguments';
import { isObject, isOwnField, isPlainObject, kindOf } from '../../../support/values';
import { MAX_DEPTH } from '../../../support/limits';
import type { Step } from '../../../support/path-text';
import { diffExactly } from '../../diff/diff';
import { isHistory } from '../../history/is-history';
import { type Cell, type SavedRecord, TYPED } from '../format';
import { addedProperty, builtInName, className } from '../values/built-ins';
import { HISTORY_PARTS, savedPartsOf } from '../values/histories';
import { keyingName, type Names } from '../values/options';
import { inlineCell } from '../values/primitives';
import { builtInRecord } from './built-in-records';
import type { CellWriter } from './cells';
import { collectionRecord } from './collection-contents';
import { writeChange } from './edits';
import { describePath, Frame, routeOf } from './frame';
import type { KeyWork } from './key-work';
import { Lineage, SMALLEST_VERSION, suits } from './lineage';
import { depthOf, positionOf, type Ref, RowWriter } from './row-writer';

/** The most elements written. More would not fit in a string, and a List can claim 2^31 in a few nodes. */
const MAX_ELEMENTS = 2 ** 26;

/** How many of the versions that share nodes with a collection are tried as its base. */
const RELATIVES_TRIED = 3;

/** Gives what to save in place of a value that is no key. */
export type Substitute = (value: unknown, key: unknown) => unknown;

export class Writer extends RowWriter implements CellWriter {
  /** The frame whose parts are being written. */
  protected top = new Frame(undefined);
  protected lineage = new Lineage();
  protected elementCount = 0;
  /** About how many cells an edit takes, beside the elements that it inserts. */
  protected readonly cellsPerEdit: number = 3;
  private readonly lastByRoute = new Map<string, AnyCollection>();
  /** For a collection that holds a relative, and so may be an edit of it: that relative. */
  private readonly heldRelatives = new Map<AnyCollection, AnyCollection>();

  constructor(
    private readonly method: string,
    private readonly names: Names,
    protected readonly keyWork: KeyWork,
    private readonly substitute?: Substitute,
  ) {
    super();
    keyWork.limitWriting(method);
  }

  /** What a subclass may know from elsewhere: the record of a plain container as edits to another. */
  protected edited?(value: object): SavedRecord | undefined;

  /** Writes the records of `root`, and gives its cell. */
  write(root: unknown): Cell {
    const cell = this.child(root);
    for (;;) {
      const task = this.top.tasks[this.top.tasksDone++];
      if (task) task();
      else if (this.top.holder) this.close(this.top);
      else return cell;
    }
  }

  child(value: unknown, step?: Step, key?: unknown): Cell {
    if (this.substitute && step && step !== 'key' && step !== 'element') value = this.substitute(value, key);
    const cell = inlineCell(value);
    if (cell !== undefined) return cell;
    // The root is never a row, so that a journal can save it as an edit and hold it weakly.
    const ref = this.find(value) ?? (step && this.row(value));
    if (ref !== undefined) return [this.refer(ref, step, key)];
    const reference: [number] = [-1];
    this.top.tasks.push(this.open.bind(this, reference, value, step, key));
    return reference;
  }

  key(key: unknown, step: 'key' | 'element'): Cell {
    const { keyWork, top } = this;
    const cell = this.child(key, step);
    // An object is charged once it is known to be sound.
    if (isObject(key)) top.tasks.push(keyWork.charge.bind(keyWork, key, traitsOf(top.value)!.sorted));
    else keyWork.charge(key);
    return cell;
  }

  protected mayBeRow(value: object): boolean {
    return !this.substitute && !isRevoked(value) && this.names.typeOf(value) === undefined;
  }

  private open(reference: [number], value: unknown, step?: Step, key?: unknown): void {
    // While it waited, another part may have had it.
    const ref = this.find(value);
    if (ref !== undefined) return void (reference[0] = this.refer(ref, step, key));
    const frame = new Frame(this.top, value, step, key, reference);
    for (let { holder } = frame; holder; holder = holder.holder)
      if (holder.value === value) this.refuse('a cycle', 'it contains itself', frame);
    this.checkDepth(1, step, key);
    this.top = frame;
    if (typeof value === 'symbol') this.refuse(describe(value), 'only a symbol from Symbol.for can be saved');
    if (isRevoked(value)) this.refuse('a revoked proxy', 'an Immer draft may have outlived its recipe');
    frame.record = typeof value === 'string' ? ['String', value] : this.record(value as object);
  }

  private close({ holder, value, step, key, reference, record, depth, fields }: Frame): void {
    this.top = holder!;
    reference![0] = this.refer(this.add(value, record, depth, fields, false), step, key);
  }

  /** Takes a part that has its record into the record being written. */
  private refer(ref: Ref, step?: Step, key?: unknown): number {
    this.checkDepth(depthOf(ref), step, key);
    this.top.depth = Math.max(this.top.depth, depthOf(ref) + 1);
    return positionOf(ref);
  }

  protected record(value: object): SavedRecord {
    const typeName = this.names.typeOf(value, this.top.holder!.typeName);
    if (typeName !== undefined) return this.typed(typeName, value, this.names.type(typeName).save(value));
    if (typeof value === 'function') this.refuse('a function');
    if (isPlainObject(value)) return this.object(value);
    if (isSnapshot(value)) return this.collection(value);
    if (isHistory(value))
      return [
        kindOf(value)!,
        ...savedPartsOf(value).map((part, i) => this.child(part, 'part', HISTORY_PARTS[i])),
      ];
    if (traitsOf(value)) this.refuse(`a builder (${kindOf(value)})`, 'freeze it first');
    const name = builtInName(value);
    if (!name)
      this.refuse(
        `an instance of ${className(value) || 'an unnamed class'}`,
        'describe its class in options.types',
      );
    const added = addedProperty(value, name);
    if (added !== undefined) {
      const frame = new Frame(this.top, undefined, 'property', added);
      this.refuse(`a property added to ${name}`, 'keep it in a plain object', frame);
    }
    const record = this.edited?.(value) ?? builtInRecord(name, value, this);
    this.countElements(record.length - 1);
    return record;
  }

  protected typed(name: string, value: object, saved: unknown): SavedRecord {
    this.top.typeName = name;
    this.keyWork.noteSaved(value, saved);
    return [TYPED, name, this.child(saved, 'saved')];
  }

  private object(object: Record<string, unknown>): SavedRecord {
    for (const symbol of Object.getOwnPropertySymbols(object)) {
      if (isOwnField(object, symbol)) this.refuse(`the property ${describe(symbol)}`);
    }
    const edited = this.edited?.(object);
    if (edited) return edited;
    const record: SavedRecord = [Object.getPrototypeOf(object) === null ? 'NullObject' : 'Object'];
    this.top.fields = Object.keys(object);
    for (const key of this.top.fields) record.push(this.child(object[key], 'property', key));
    return record;
  }

  private collection(collection: AnyCollection): SavedRecord {
    const { top } = this;
    if (collection.size < SMALLEST_VERSION)
      return this.edits(collection, [top.counterpart]) ?? this.contents(collection);
    if (collection.size > MAX_ELEMENTS) this.countElements(collection.size);
    const relatives = this.lineage.meet(collection);
    for (const relative of relatives)
      if (this.find(relative) === undefined) this.heldRelatives.set(relative, collection);
    // `filter` and the like rebuild every node, but their result usually takes the place of their source.
    const route = `${kindOf(collection)} ${routeOf(top)}`;
    const previous = this.lastByRoute.get(route);
    this.lastByRoute.set(route, collection);

    const edits = this.edits(collection, [...relatives.slice(0, RELATIVES_TRIED), top.counterpart, previous]);
    if (edits) return edits;
    const contents = this.contents(collection);
    // A relative may have turned up among the contents.
    top.tasks.push(
      () => (top.record = this.edits(collection, [this.heldRelatives.get(collection)]) ?? contents),
    );
    return contents;
  }

  /** The record of `collection` as edits to the first of `candidates` for which that is shorter than its contents. */
  private edits(collection: AnyCollection, candidates: unknown[]): SavedRecord | undefined {
    for (const [i, base] of candidates.entries()) {
      if (!suits(base, collection) || candidates.indexOf(base) < i) continue;
      const ref = this.findBase(base);
      if (ref === undefined) continue;
      const changes = diffExactly(base, collection);
      let cells = changes.length * this.cellsPerEdit;
      for (const change of changes) if (change.op === 'splice') cells += change.inserted.length;
      if (cells < collection.size * (isMap(collection) ? 2 : 1))
        return [this.buildOn(ref), ...changes.map((change) => writeChange(change, this))];
    }
    return undefined;
  }

  /** The ref of `base`, if its record is complete and would not push the value being written past the limit on depth. */
  protected findBase(base: unknown): Ref | undefined {
    const ref = this.find(base);
    return ref !== undefined && this.top.level - 1 + depthOf(ref) <= MAX_DEPTH ? ref : undefined;
  }

  /** Gives the position of a base. A version counts as no shallower than that. */
  protected buildOn(base: Ref): number {
    this.top.depth = Math.max(this.top.depth, depthOf(base));
    return positionOf(base);
  }

  private contents(collection: AnyCollection): SavedRecord {
    this.countElements(collection.size);
    const comparer = this.names.keyingToCell(collection);
    const { kind, sorted } = collection._traits;
    if (comparer === undefined)
      this.refuse(`the ${keyingName(sorted)} of the ${kind}`, 'name it in options.comparers');
    return collectionRecord(collection, comparer, this, this.records);
  }

  protected countElements(count: number): void {
    this.elementCount += count;
    if (this.elementCount > MAX_ELEMENTS)
      this.exceed(`more than ${MAX_ELEMENTS} elements to write`, this.top);
  }

  /** Accepts a record of this depth for a part of the value being written. */
  private checkDepth(depth: number, step?: Step, key?: unknown): void {
    if (this.top.level + depth > MAX_DEPTH)
      this.exceed(`nesting is deeper than ${MAX_DEPTH}`, new Frame(this.top, undefined, step, key));
  }

  private exceed(what: string, frame: Frame): never {
    throw new RangeError(`${this.method}: ${what} at ${describePath(frame)}`);
  }

  protected refuse(what: string, advice?: string, frame = this.top): never {
    throw new TypeError(
      `${this.method}: cannot save ${what} at ${describePath(frame)}${advice ? `: ${advice}` : ''}`,
    );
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
