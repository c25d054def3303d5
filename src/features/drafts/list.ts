// The draft of a List. Its cells are in an array until an edit shifts them, and from then on in a List that is edited alike.
import type { List } from '../../collections/list/list';
import { forEachUnseen } from '../../collections/base/unseen';
import { equals } from '../../equality/equals';
import { ABSENT, isObject } from '../../support/values';
import { checkFunction, checkIndex, checkItems, isIndex } from '../../support/arguments';
import { fromEitherEnd, toBound, toInteger } from '../../support/positions';
import { CollectionPart, COMMON } from './collection';
import { updated } from './outcome';
import { baseOf, type Callback, type Cell, Part, partOf } from './part';
import { borrowed, call, type Member, PersistentPart, type Table, tableOf, WRITTEN } from './persistent';

type Values = List<unknown>;

export class ListPart extends CollectionPart<Values> {
  protected readonly members: Table = MEMBERS;
  /** It may be very sparse, so `indexes` lists where it has been written. */
  private readonly unshifted: Cell[] = [];
  private readonly indexes: number[] = [];
  private shifted: List<Cell> | undefined = undefined;

  protected override wouldHave(name: string): boolean {
    return isIndex(+name, this.copy.size);
  }

  override heldAt(index: number, version = this.copy): unknown {
    return version.get(index);
  }

  lookUp(index: number): unknown {
    return this.read(index, this.copy.get(index));
  }

  override cellAt(index: number): Cell {
    return this.shifted ? this.shifted.get(index) : this.unshifted[index];
  }

  override setCell(index: number, cell: Cell): void {
    if (this.shifted) this.shifted = this.shifted.set(index, cell);
    else if (cell !== this.unshifted[index]) {
      if (!this.unshifted[index]) this.indexes.push(index);
      this.unshifted[index] = cell;
    }
  }

  override forEachCell(visit: (cell: Cell, index: number) => void): void {
    if (!this.shifted) return this.indexes.forEach((index) => visit(this.unshifted[index], index));
    // The empty stretches are a few nodes that stand many times.
    const met = new Set<object>();
    forEachUnseen(this.shifted, { has: (node) => met.size === met.add(node).size }, visit as never);
  }

  /** As an array's methods do, it reads each element when its turn comes, and leaves out any that are added meanwhile. */
  walk(visit: Callback): boolean {
    const onDrafts = this.onDrafts(visit) as Callback;
    return this.copy._walk((held, index) => index < this.copy.size && onDrafts(held, index));
  }

  put(index: number, value: unknown): typeof WRITTEN {
    checkIndex('set', index, this.copy.size);
    const held = this.take(index, value);
    return held === ABSENT ? WRITTEN : this.write(this.copy.set(index, held));
  }

  /** An edit that may shift elements. `apply` makes it in the copy with the bases of `items`, and in the cells with theirs. */
  edit(items: unknown[], apply: (list: Values, items: unknown[]) => unknown, isPush = false): typeof WRITTEN {
    const cells = items.map((item): Cell => this.cellOf(item));
    const next = apply(
      this.copy,
      items.map((item, i) => baseOf(item, cells[i])),
    );
    if (isPush && !this.shifted) cells.forEach((cell, i) => this.setCell(this.copy.size + i, cell));
    else if (this.shifted || this.indexes.length > 0 || cells.some(Boolean)) {
      const before = this.allCells();
      this.shifted = apply(before, cells) as List<Cell>;
      if (this.shifted !== before) this.markModified();
    }
    return this.write(next);
  }

  insertRange(method: string, index: number, items: unknown): typeof WRITTEN {
    checkIndex(method, index, this.copy.size, this.copy.size + 1);
    checkItems(method, items);
    return this.edit([...(items as [])], (list, all) => list.insertRange(index, all));
  }

  /** A new draft of a stretch. Its elements have the same parts as here, and a proxy only once they are read. */
  slice(start?: number, end?: number): ListPart {
    const from = toBound(start, this.copy.size);
    const part = this.derive(this.copy.slice(start, end));
    part.shifted = part.copy.map((value, index) => this.cellFor(from + index, value));
    return part;
  }

  /** Given a `target`, it makes these values the contents of that. */
  deriveFrom(values: Iterable<unknown>, target?: ListPart): ListPart {
    const items = [...values];
    const cells = items.map((item): Cell => this.cellOf(item));
    const held = items.map((item, i) => baseOf(item, cells[i]));
    const { copy } = this;
    // `map` keeps the nodes in which nothing has changed.
    const next = held.length === copy.size ? copy.map((_, i) => held[i]) : copy.clear().concat(held);
    target ??= this.derive(next);
    [target.copy, target.shifted] = [next, copy.clear().concat(cells) as List<Cell>];
    return target;
  }

  /** Finds an element by its draft, or else by the value that it began as. A collection counts as it is now. */
  search(name: string, value: unknown, rest: unknown[]): number {
    if (!isObject(value)) return call(this.copy, name, value, ...rest) as number;
    const part = partOf(value);
    const plain = (item: unknown, cell: Cell = partOf(item)): unknown =>
      cell instanceof PersistentPart ? cell.current() : cell instanceof Part ? plain(cell.base) : item;
    const isIt = (item: unknown, index: number): boolean => item === value || this.cellAt(index) === part;
    const wanted = plain(value);
    const test =
      part && this.copy.some(isIt)
        ? isIt
        : (item: unknown, index: number) => isObject(item) && equals(plain(item, this.cellAt(index)), wanted);
    if (name === 'indexOf') return this.copy.findIndex(test, rest[0] as number);
    const last = rest.length > 0 ? fromEitherEnd(rest[0] as number, this.copy.size) : Infinity;
    return this.copy.findLastIndex((item, index) => index <= last && test(item, index));
  }

  private allCells(): List<Cell> {
    return (
      this.shifted ??
      (this.copy.constructor as typeof List)
        .repeat<Cell>(undefined, this.copy.size)
        .withBuilder((all) => this.forEachCell((cell, index) => all.set(index, cell)))
    );
  }
}

const withoutItems: Member<ListPart> = (list, args, name) => list.edit([], (all) => call(all, name, ...args));

function splice(list: ListPart, args: unknown[]): unknown[] {
  const { size } = list.copy;
  const start = toBound(args[0] as number, size);
  const length = Math.min(args.length === 1 ? size : toInteger(args[1] as number), size - start);
  const taken = Array.from({ length }, (_, i) => list.lookUp(start + i));
  list.edit(args.slice(2), (all, items) => all._spliceAsArray([start, length, ...items]));
  return taken;
}

const MEMBERS = /* @__PURE__ */ tableOf<ListPart>(COMMON, {
  'includes binarySearch _bisect insertSorted': borrowed,
  *'keys values entries'(list, _, name) {
    for (let index = 0; list.checkOpen(), index < list.copy.size; index++)
      yield name === 'keys' ? index : name === 'entries' ? [index, list.lookUp(index)] : list.lookUp(index);
  },
  get: (list, [index]) => list.lookUp(index as number),
  at: (list, [index]) => list.lookUp(fromEitherEnd(index as number, list.copy.size)),
  _walk: (list, [visit]) => list.walk(visit as Callback),
  'indexOf lastIndexOf': (list, [value, ...rest], name) => list.search(name, value, rest),
  toArray: (list) => list.values().toArray(),

  set: (list, [index, value]) => list.put(index as number, value),
  update(list, [index, updater], name) {
    checkIndex(name, index as number, list.copy.size);
    return list.put(index as number, updated(name, list.lookUp(index as number), updater, index));
  },
  'push unshift': (list, items, name) =>
    list.edit(items, (all, held) => call(all, name, ...held), name === 'push'),
  'pop shift'(list, args, name) {
    const taken = list.lookUp(name === 'pop' ? list.copy.size - 1 : 0);
    withoutItems(list, args, name);
    return taken;
  },
  splice,
  _spliceAsArray: (list, [args]) => (splice(list, args as unknown[]), WRITTEN),
  insert: (list, [index, value], name) => list.insertRange(name, index as number, [value]),
  insertRange: (list, [index, items], name) => list.insertRange(name, index as number, items),
  _splice: (list, [name, index, , items]) => list.insertRange(name as string, index as number, items),
  'removeAt removeRange move reverse clear': withoutItems,
  remove: (list, args, name) => (borrowed(list, args, name), WRITTEN),
  'removeAll sort sortBy'(list, args, name) {
    const values = list.values();
    const next = list.exclusively(name, () => call(values, name, ...args) as Values);
    if (next !== values) list.deriveFrom(next, list).markModified();
    return WRITTEN;
  },

  'filter map flatMap'(list, [callback], name) {
    checkFunction(name, callback);
    const all: unknown[] = [];
    list.walk((value, index) => {
      const result = (callback as Callback)(value, index);
      if (name !== 'filter') all.push(result);
      else if (result) all.push(value);
    });
    const empty = list.copy.clear();
    return list.deriveFrom(name === 'flatMap' ? empty.concat(all).flatMap((each) => each) : all).draft;
  },
  slice: (list, args) => list.slice(...(args as number[])).draft,
  concat(list, iterables, name) {
    const result = list.slice();
    for (const items of iterables) result.insertRange(name, result.copy.size, items);
    return result.draft;
  },
});
