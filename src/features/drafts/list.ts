// The draft of a List. Its cells are in an array until an edit shifts them, and from then on in a List that is edited alike.
import type { List } from '../../collections/list/list';
import { forEachUnseen } from '../../collections/base/unseen';
import { equals } from '../../equality/equals';
import { ABSENT } from '../../support/absent';
import {
  checkFunction,
  checkIndex,
  checkIterable,
  checkRange,
  isIndex,
  isObject,
} from '../../support/arguments';
import { fromEitherEnd, toBound, toInteger } from '../../support/positions';
import { CollectionPart, commonMembers } from './collection';
import { baseOf, type Callback, type Cell, Part, partOf } from './part';
import { borrowed, call, each, type Member, type Members, PersistentPart, WRITTEN } from './persistent';

type Values = List<unknown>;

export class ListPart extends CollectionPart<Values> {
  /** It may be very sparse, so `indexes` lists where it has been written. */
  private readonly unshifted: Cell[] = [];
  private readonly indexes: number[] = [];
  private shifted: List<Cell> | undefined = undefined;

  protected member(name: string | symbol): Member<never> | undefined {
    return (members ??= listMembers())[name];
  }

  protected baseAt(index: number): unknown {
    return this.base.get(index);
  }

  protected wouldHave(name: string): boolean {
    return isIndex(+name, this.copy.size);
  }

  protected fork(): ListPart {
    return this.slice();
  }

  heldAt(index: number): unknown {
    return index < this.copy.size ? this.copy.get(index) : ABSENT;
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

  at(index: number): unknown {
    return this.read(index, this.copy.get(index));
  }

  /** As an array's methods do, it reads each element when its turn comes, and leaves out any that are added meanwhile. */
  walk(visit: Callback, from = 0, step = 1): number {
    for (let index = from, { size } = this.copy; index >= 0 && index < size; index += step)
      if (index < this.copy.size && visit(this.at(index), index)) return index;
    return -1;
  }

  /** What the recipe would read at each index. */
  values(): Values {
    return this.copy.map((value, index) => this.read(index, value));
  }

  put(index: number, value: unknown): typeof WRITTEN {
    const cell = this.cellOf(value);
    const next = this.copy.set(index, baseOf(value, cell));
    this.noteWrite(index, value, cell, next === this.copy);
    this.copy = next;
    return WRITTEN;
  }

  /** The one edit that changes the size. */
  splice(start: number, count: number, items: unknown[]): typeof WRITTEN {
    const { copy } = this;
    if (count + items.length === 0) return WRITTEN;
    const cells = items.map((item): Cell => this.cellOf(item));
    const next = spliced(
      copy,
      start,
      count,
      items.map((item, i) => baseOf(item, cells[i])),
    );
    this.markModified();
    if (!this.shifted && (this.indexes.length === 0 || start + count === copy.size)) {
      cells.forEach((cell, i) => this.setCell(start + i, cell));
    } else {
      this.shifted = spliced(this.allCells(), start, count, cells);
    }
    this.copy = next;
    return WRITTEN;
  }

  /** Takes a stretch out, and gives its drafts. */
  take(start: number, count: number, items: unknown[] = []): unknown[] {
    const taken = Array.from({ length: count }, (_, i) => this.at(start + i));
    this.splice(start, count, items);
    return taken;
  }

  move(from: number, to: number): typeof WRITTEN {
    const next = this.copy.move(from, to);
    if (from !== to) this.markModified();
    if (this.indexes.length > 0 || this.shifted) this.shifted = this.allCells().move(from, to);
    this.copy = next;
    return WRITTEN;
  }

  /** A new draft of a stretch. Its elements have the same parts as here, and a proxy only once they are read. */
  slice(start?: number, end?: number): ListPart {
    const from = toBound(start, this.copy.size);
    const part = this.derive(this.copy.slice(start, end));
    part.shifted = part.copy.map((value, index) => this.cellFor(from + index, value));
    return part;
  }

  /** Makes the contents of `target` these drafts and own values. */
  fill(values: Iterable<unknown>, target?: ListPart): ListPart {
    const items = [...values];
    const cells = items.map((item): Cell => this.cellOf(item));
    const held = items.map((item, i) => baseOf(item, cells[i]));
    const { copy } = this;
    // `map` keeps the nodes in which nothing has changed.
    const next = held.length === copy.size ? copy.map((_, i) => held[i]) : copy.clear().concat(held);
    target ??= this.derive(next);
    [target.copy, target.shifted] = [next, this.copy.clear().concat(cells) as List<Cell>];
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
    const { size } = this.copy;
    return (
      this.shifted ??
      (this.copy.constructor as typeof List)
        .repeat<Cell>(undefined, size)
        .withBuilder((all) => this.forEachCell((cell, index) => index < size && all.set(index, cell)))
    );
  }
}

/** It uses the List's quick ways at its ends. */
function spliced<T>(list: List<T>, start: number, count: number, items: T[]): List<T> {
  if (count + items.length === 1 && (start === 0 || start + count === list.size))
    return count === 1
      ? start
        ? list.pop()
        : list.shift()
      : start
        ? list.push(items[0])
        : list.unshift(items[0]);
  return list._spliceAsArray(([start, count] as unknown[]).concat(items));
}

function arrayOf(method: string, items: unknown): unknown[] {
  checkIterable(method, items);
  return [...(items as unknown[])];
}

let members: Members<ListPart> | undefined;

function listMembers(): Members<ListPart> {
  const splice: Member<ListPart> = (list, args) => {
    const { size } = list.copy;
    const start = toBound(args[0] as number, size);
    const count = args.length === 1 ? size : Math.max(toInteger(args[1] as number), 0);
    return list.take(start, Math.min(count, size - start), args.slice(2));
  };
  const insert = (list: ListPart, index: unknown, items: unknown[], name: string): unknown => {
    checkIndex(name, index as number, list.copy.size, list.copy.size + 1);
    return list.splice(index as number, 0, items);
  };
  const results: Member<ListPart> = (list, [callback], name) => {
    checkFunction(name, callback);
    const all: unknown[] = [];
    list.walk((value, index) => {
      const result = (callback as Callback)(value, index);
      if (name !== 'filter') all.push(result);
      else if (result) all.push(value);
    });
    return list.fill(
      name === 'flatMap'
        ? list.copy
            .clear()
            .concat(all)
            .flatMap((each) => each)
        : all,
    ).draft;
  };
  function* iterate(list: ListPart, _: unknown, name: string): Generator {
    for (let index = 0; list.checkOpen(), index < list.copy.size; index++)
      yield name === 'keys' ? index : name === 'entries' ? [index, list.at(index)] : list.at(index);
  }
  const findLastIndex: Member<ListPart> = (list, [test], name) => (
    checkFunction(name, test),
    list.walk(test as Callback, list.copy.size - 1, -1)
  );

  return {
    __proto__: null as never,
    ...commonMembers(),
    ...each<ListPart>('includes binarySearch _bisect', borrowed),
    ...each('keys values entries', iterate),
    [Symbol.iterator]: iterate,
    get: (list, [index]) => list.at(index as number),
    _walk: (list, [visit]) => list.walk(visit as Callback) >= 0,
    findIndex: (list, [test, from], name) => (
      checkFunction(name, test),
      list.walk(test as Callback, toBound(from as number, list.copy.size))
    ),
    findLastIndex,
    findLast(list, [test], name) {
      checkFunction(name, test);
      let last: unknown;
      const index = findLastIndex(
        list,
        [(value: unknown, i: number) => (test as Callback)((last = value), i)],
        name,
      );
      return index === -1 ? undefined : last;
    },
    partitionPoint(list, [test], name) {
      checkFunction(name, test);
      return list.copy.partitionPoint((_, index) => (test as Callback)(list.at(index), index));
    },
    ...each<ListPart>('indexOf lastIndexOf', (list, [value, ...rest], name) =>
      list.search(name, value, rest),
    ),
    ...each<ListPart>('toArray reduceRight toBuilder', (list, args, name) =>
      call(list.values(), name, ...args),
    ),

    set: (list, [index, value]) => list.put(index as number, value),
    update(list, [index, updater], name) {
      checkIndex(name, index as number, list.copy.size);
      return list.put(index as number, list.updated(name, list.at(index as number), updater, index));
    },
    push: (list, items) => list.splice(list.copy.size, 0, items),
    unshift: (list, items) => list.splice(0, 0, items),
    pop: (list) => splice(list, [-1], '')![0 as never],
    shift: (list) => splice(list, [0, 1], '')![0 as never],
    splice,
    _spliceAsArray: (list, [args]) => (splice(list, args as unknown[], ''), WRITTEN),
    insert: (list, [index, value], name) => insert(list, index, [value], name),
    insertRange: (list, [index, items], name) => insert(list, index, arrayOf(name, items), name),
    insertSorted: borrowed,
    _splice: (list, [, index, , items]) => list.splice(index as number, 0, items as unknown[]),
    removeAt(list, [index], name) {
      checkIndex(name, index as number, list.copy.size);
      return list.splice(index as number, 1, []);
    },
    removeRange(list, [index, count], name) {
      checkRange(name, index as number, count as number, list.copy.size);
      return list.splice(index as number, count as number, []);
    },
    remove: (list, args, name) => (borrowed(list, args, name), WRITTEN),
    clear: (list) => list.splice(0, list.copy.size, []),
    move: (list, [from, to]) => list.move(from as number, to as number),
    ...each<ListPart>('removeAll sort sortBy reverse', (list, args, name) => {
      const values = list.values();
      const next = list.exclusively(name, () => call(values, name, ...args) as Values);
      if (next !== values) list.fill(next, list).markModified();
      return WRITTEN;
    }),

    ...each('filter map flatMap', results),
    slice: (list, args) => list.slice(...(args as number[])).draft,
    concat(list, iterables, name) {
      const result = list.slice();
      for (const items of iterables) result.splice(result.copy.size, 0, arrayOf(name, items));
      return result.draft;
    },
    withBuilder: (list, args, name) => list.fill(call(list.values(), name, ...args) as Values).draft,
  };
}
