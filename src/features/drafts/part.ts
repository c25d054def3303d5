// Note [Drafts]
// The model is Immer's. A draft is a proxy, and behind it is a part: one value of the state, which is its *base*. The first
// write makes a *copy* of the base, and marks the part and its parents as *modified*. A child gets a part of its own when
// it is first read, and its holder keeps that in a *cell*, under the child's key or index. The copy itself holds only
// bases, so a collection's copy is just its next version, and shares its nodes with the last. A cell may also say that
// the value is the recipe's *own*: it was put in, and is handed back as it is. When the recipe ends, each modified part
// becomes its copy with the results of its cells written in. `current` does the same without ending anything.
import { ABSENT, INSPECT } from '../../support/values';
import { behindDraft, DRAFT, IMMER_STATE, isWritable } from '../../support/drafts';
import { type Fields, shallowCopy } from './children';

export const OWN: unique symbol = /* @__PURE__ */ Symbol();

export type Cell = Part | typeof OWN | undefined;

export type Callback = (...args: unknown[]) => unknown;

/** What the parts of one recipe have in common. */
export interface Scope {
  readonly isOpen: boolean;
  /** Whether the result is to be frozen. */
  readonly freezes: boolean;
  /** Whether the recipe is part of another. The drafts of other recipes then stay in its result, for that one to take out. */
  readonly isNested: boolean;
  /** Whether it is part of one of Immer's own. */
  readonly isInImmer: boolean;
  /** The `current` of the copy of Immer whose drafts this recipe may meet. */
  readonly currentOfImmer: (draft: object) => unknown;
  /** The objects of its own that it has watched, if any. */
  watched: object[] | undefined;
  /** It advances whenever somebody wants to know what is modified from then on. */
  epoch: number;
  /** See Note [The recipe's own objects]. */
  readonly own: { handBack(value: object): unknown; note(value: object): void; has(value: object): boolean };
  /** A part for `value`, if that can have a draft. */
  lend(value: object, parent: Part | undefined, isNew: boolean): Part | undefined;
  /** `value` with each draft in it as it is now. */
  snapshot(value: unknown): unknown;
}

/** What a part needs of the pass that settles it. */
export interface Pass {
  readonly isFinal: boolean;
  readonly freezes: boolean;
  /** What a value or a part comes to. */
  resultOf(value: unknown): unknown;
  /** Completes what has been put off for its depth, so that the results can be hashed. */
  drain(): void;
}

/** The part behind a draft, which may be from another recipe or another copy of the package. */
export const partOf = (value: unknown): Part | undefined => behindDraft(value) as Part | undefined;

export function refuseImmer(): never {
  throw new TypeError(
    "Immer and Redux Toolkit cannot read frostwork's drafts. Import current, original, produce, " +
      'createEntityAdapter and the like from frostwork/immer or frostwork/toolkit',
  );
}

/** Immer must know our drafts for drafts, or Redux Toolkit would write to a copy of one. It can learn no more than that. */
const IMMER_BRAND = /* @__PURE__ */ new Proxy({}, { get: refuseImmer });

/** Makes a target for proxies, which no trap reads. Node shows a proxy's target in its place, unless that has this hook. */
const targetOf = (empty: object): object =>
  Object.assign(empty, {
    [INSPECT](this: object): unknown {
      const part = partOf(this)!;
      return part.scope.isOpen ? part.current() : '<Revoked draft>';
    },
  });

const OBJECT = /* @__PURE__ */ targetOf({});
const ARRAY = /* @__PURE__ */ targetOf([]);

function get(this: Part, _: object, key: string | symbol, draft: object): unknown {
  if (typeof key === 'symbol') {
    if (key === DRAFT) return this;
    if (key === IMMER_STATE) return IMMER_BRAND;
  }
  this.checkOpen();
  return this.property(key, draft);
}

/** A part is also the handler of its proxy. */
export abstract class Part<Base extends object = object> implements ProxyHandler<object> {
  /** An engine looks a trap up at every call, and finds an own property soonest. */
  readonly get = get;
  /** The base itself, until there is a write. */
  copy: Base = this.base;
  proxy: object | undefined = undefined;
  cells: Map<unknown, Cell> | undefined = undefined;
  /** The epoch in which it was last modified, or 0. */
  modified = 0;
  /** The part that a call such as `filter` made this one from. */
  source: Part | undefined = undefined;

  /** Its value, once the recipe has ended. */
  result: object | undefined = undefined;

  /** @param isNew Whether the recipe has brought the base in, so that there may be drafts anywhere inside it. */
  constructor(
    readonly scope: Scope,
    readonly base: Base,
    public parent: Part | undefined,
    readonly isNew: boolean,
  ) {}

  /** Any property of an open draft but its brands. */
  abstract property(key: string | symbol, draft: object): unknown;

  get draft(): object {
    return (this.proxy ??= new Proxy(Array.isArray(this.base) ? ARRAY : OBJECT, this));
  }

  current(): unknown {
    this.checkOpen();
    return this.scope.snapshot(this.draft);
  }

  checkOpen(): void {
    if (!this.scope.isOpen) throw new TypeError('This draft has been revoked, as its recipe has ended');
  }

  /** Whether its result is its base, with nothing left to do. */
  isSettled(freezes: boolean): boolean {
    return (
      !this.modified &&
      !this.isNew &&
      (!freezes ||
        (this.parent as { isSealed?: boolean } | undefined)?.isSealed ||
        Object.isFrozen(this.base))
    );
  }

  markModified(): void {
    const { epoch } = this.scope;
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- It climbs from here.
    for (let part: Part | undefined = this; part && part.modified !== epoch; part = part.parent)
      part.modified = epoch;
  }

  /** What the copy or the base has in a slot, or ABSENT. */
  heldAt(slot: unknown, version: Base = this.copy): unknown {
    return Object.hasOwn(version, slot as string) ? (version as Fields)[slot as string] : ABSENT;
  }

  /** What a read of `slot` gives, where the copy has `value`. */
  read(slot: unknown, value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    const cell = this.cellFor(slot, value);
    return cell === OWN ? this.scope.own.handBack(value) : cell ? cell.draft : value;
  }

  /** The cell of a slot, which is made if need be. Of what the recipe has put in, only what it cannot write gets a part. */
  cellFor(slot: unknown, value: unknown): Cell {
    if (typeof value !== 'object' || value === null) return undefined;
    let cell = this.cellAt(slot);
    if (!cell && this.isNew && this.scope.own.has(value)) this.setCell(slot, (cell = OWN));
    if (cell === OWN ? isWritable(value) : cell) return cell;
    const part = this.scope.lend(value, this, this.isNew || cell === OWN);
    if (!part) return cell;
    // What the recipe has brought in may hold its drafts, which the copy then has in the place of their bases.
    const made = part.base === value ? part : OWN;
    this.setCell(slot, made);
    return made;
  }

  cellAt(slot: unknown): Cell {
    return this.cells?.get(slot);
  }

  setCell(slot: unknown, cell: Cell): void {
    if (cell || this.cells) (this.cells ??= new Map()).set(slot, cell);
  }

  /** It may also visit cells whose slots have been emptied since. */
  forEachCell(visit: (cell: Cell, slot: unknown) => void): void {
    this.cells?.forEach(visit);
  }

  /** Visits the slots whose cells come to another value than the copy has there. */
  forEachChange(pass: Pass, visit: (slot: unknown, result: unknown) => void): void {
    this.forEachCell((cell, slot) => {
      if (!cell || (cell !== OWN && cell.isSettled(pass.freezes))) return;
      const held = this.heldAt(slot);
      if (typeof held !== 'object' || !held) return;
      const result = pass.resultOf(sourceOf(held, cell));
      if (result !== held) visit(slot, result);
    });
  }

  /** The cell for a value that the recipe puts in. */
  protected cellOf(value: unknown): Cell {
    if (typeof value !== 'object' || value === null) return undefined;
    const part = partOf(value);
    return part?.scope === this.scope ? part : OWN;
  }

  /** Notes a write of `value`. It gives what the copy is to hold, or ABSENT if it has that already. */
  protected take(slot: unknown, value: unknown): unknown {
    const cell = this.cellOf(value);
    const held = baseOf(value, cell);
    const isSame = Object.is(this.heldAt(slot), held);
    this.noteWrite(slot, value, cell, isSame);
    return isSame ? ABSENT : held;
  }

  /** Notes a write of `value`, whose cell is `cell`. `isSame` tells that the copy has its base in that slot already. */
  protected noteWrite(slot: unknown, value: unknown, cell: Cell, isSame: boolean): void {
    const old = this.cellAt(slot);
    if (cell === OWN && !this.source && value === this.heldAt(slot, this.base)) cell = undefined;
    // As after `s.rows = s.rows.filter(test)` that has kept them all. It is modified if either of the two is.
    if (isSame && cell instanceof Part && old && cell.source === old && !cell.modified) cell.parent = this;
    else if (!isSame || (cell instanceof Part && cell !== old)) this.markModified();
    if (cell !== old) this.setCell(slot, cell);
  }

  /** The copy of an open draft. */
  protected latest(): Base {
    this.checkOpen();
    return this.copy;
  }

  /** The copy of plain data, for a write. */
  protected writable(): Base {
    return this.copy === this.base ? (this.copy = shallowCopy(this.base) as Base) : this.copy;
  }

  has(_: object, key: string | symbol): boolean {
    return key in this.latest();
  }

  getPrototypeOf(): object | null {
    return Reflect.getPrototypeOf(this.latest());
  }

  defineProperty(): boolean {
    throw new TypeError(
      'A draft takes assignments only: it cannot be frozen, or given a descriptor or a prototype',
    );
  }

  setPrototypeOf(): boolean {
    return this.defineProperty();
  }

  preventExtensions(): boolean {
    return this.defineProperty();
  }
}

/** What a copy holds for a value with this cell. */
export const baseOf = (value: unknown, cell: Cell): unknown => (cell && cell !== OWN ? cell.base : value);

/** What stands for a value that a copy holds with this cell: its part, if it has one. */
export const sourceOf = (held: unknown, cell: Cell): unknown => (cell instanceof Part ? cell : held);
