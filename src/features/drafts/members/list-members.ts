// What each method of a List means on its draft.
import type { List } from '../../../collections/list/list';
import { compare as ascending } from '../../../equality/compare';
import { equals } from '../../../equality/equals';
import { checkFunction, isObject } from '../../../support/arguments';
import { isDraft } from '../../../support/is-draft';
import { fromEitherEnd, toBound } from '../../../support/positions';
import { filter, join, reorder, slice } from '../cells';
import type { Callback } from '../collection-tracker';
import { ListTracker } from '../list-tracker';
import { Tracker, trackerOf } from '../tracker';
import {
  derives,
  finds,
  iterates,
  looks,
  onContents,
  onDrafts,
  type OnSnapshot,
  readOnly,
  updates,
} from './common';
import { call, each, listOf, type Member, type MethodOf, tableOf, WRITTEN } from './member';

type ListMember = Member<ListTracker>;

/** More arguments than this are not spread again, which would halve how many the stack can take. */
const MOST_SPREAD = 64;

/** For a write whose arguments from `first` on are elements. It starts at its first argument, unless `startOf` says otherwise. */
const splices =
  (first: number, startOf?: (size: number) => number): ListMember =>
  (list, args, name) => {
    const head = args.slice(0, first);
    const start = startOf ?? ((size) => toBound(args[0] as number, size));
    const items = name === 'insert' ? [args[1]] : args.slice(first);
    const { contents } = list;
    const apply = (values: unknown[]): unknown =>
      values.length > MOST_SPREAD
        ? call(contents, '_spliceAsArray', [start(contents.size), head[1]].concat(values))
        : call(contents, name, ...head, ...values);
    list.splice(items, apply, start);
    return WRITTEN;
  };

const removes = /* @__PURE__ */ splices(Infinity);

/** Makes `items` the contents. One that is already in its place keeps its storage. */
function replaceAll(list: ListTracker, items: unknown): void {
  const { contents } = list;
  list.splice(
    [...(items as unknown[])],
    (values) =>
      values.length === contents.size
        ? contents.map((_, index) => values[index as number])
        : call(contents.clear(), 'insertRange', 0, values),
    () => 0,
  );
}

const sifts: ListMember = (list, [test], name) => {
  checkFunction(name, test);
  const kept = new Uint8Array(list.contents.size);
  const [yes, no] = name === 'filter' ? [1, 0] : [0, 1];
  list.write(
    list.locking((look) =>
      list.contents.filter((value, index) => {
        const answer = (test as Callback)((look.value = list.show(value, index)), (look.slot = index));
        return (kept[index as number] = answer ? yes : no) === 1;
      }),
    ),
  );
  list.cells = filter(list.cells, kept);
  return WRITTEN;
};

/** Has the List's own method put the indices in order, and then follows them. */
const reorders: ListMember = (list, args, name) => {
  const [callback = ascending, compare] = args;
  const { contents } = list;
  // Only an object has a use for its cell.
  if (!call(contents, 'some', isObject))
    return (list.write(list.locking(() => call(contents, name, ...args))), WRITTEN);
  const values = [...contents] as unknown[];
  const shown = name === 'reverse' ? values : values.map((value, index) => list.show(value, index));
  const lookUp = (a: number, b: number): unknown =>
    (callback as Callback)(shown[a], name === 'sort' ? shown[b] : b);
  // `sort` puts `undefined` last without asking, so that stands for itself.
  const indices = contents.map((value, index) => (value === undefined && name === 'sort' ? value : index));
  const sorted = list.locking(() =>
    call(indices, name, typeof callback === 'function' ? lookUp : callback, compare),
  );
  const missing = values.indexOf(undefined);
  const order = Array.from(sorted as number[], (index) => index ?? missing);
  list.write(contents.map((_, index) => values[order[index as number]]));
  list.isEdited ||= order.some((from, to) => from !== to);
  list.cells = reorder(list.cells, order);
  return WRITTEN;
};

/** Calls a method that searches by halves, on a stand-in whose search sees current values. */
function bisect(list: ListTracker, name: string, ...args: unknown[]): unknown {
  const partitionPoint = (test: unknown): unknown => looks(list, [test], 'partitionPoint');
  const _splice = (_: string, index: number): number => index;
  return call(
    Object.assign(Object.create(list.contents) as object, { partitionPoint, _splice }),
    name,
    ...args,
  );
}

/** Finds an element by its draft, or else by the value that it began as. A collection counts as it is now. */
const searches: ListMember = (list, [value, ...rest], name) => {
  const { scope, contents } = list;
  if (!isObject(value)) return call(contents, name, value, ...rest);
  const isBackward = name === 'lastIndexOf';
  const last = isBackward && rest.length > 0 ? fromEitherEnd(rest[0] as number, contents.size) : Infinity;
  // It lends nothing, as a test would then be shown drafts where it was shown the recipe's own objects.
  const search = (test: (item: unknown) => boolean, from?: unknown, to = Infinity): number =>
    call(
      contents,
      isBackward ? 'findLastIndex' : 'findIndex',
      (item: unknown, index: number) => {
        const cell = isObject(item) && list.cellAt(index);
        return index <= to && test(cell instanceof Tracker ? (list.wrap(cell, false) ?? cell) : item);
      },
      from,
    ) as number;
  const plain = (item: unknown): unknown => {
    const tracker = trackerOf(item);
    if (tracker && !('isWritten' in tracker)) return plain(tracker.base);
    return tracker || !isDraft(item) ? scope.snapshot(item) : scope.immer.original(item);
  };
  const isSame = (item: unknown): boolean =>
    item instanceof Tracker ? item.draft === value || item.base === value : item === value;
  const isThere = isDraft(value) && search(isSame) >= 0;
  const wanted = isThere || plain(value);
  const index = search(isThere ? isSame : (item) => equals(plain(item), wanted), rest[0], last);
  return name === 'includes' ? index >= 0 : index;
};

/** Joins the cells of draft lists whole. */
const concat: ListMember = (list, iterables, name) => {
  for (const items of iterables) {
    const other = trackerOf(items);
    if (other instanceof ListTracker && other.scope === list.scope && other.outer === list.outer) {
      list.write(call(list.contents, name, other.contents));
      list.append(other);
    } else {
      list.splice(
        listOf(name, items),
        (values) => call(list.contents, name, values),
        (size) => size,
      );
    }
  }
};

const set: ListMember = (list, [index, value]) => (list.put(index as number, value), WRITTEN);

export type ListMethod = Exclude<MethodOf<List<unknown>>, OnSnapshot | 'join'> | '_spliceAsArray';

export const listMembers = (): Record<ListMethod, ListMember> =>
  tableOf<ListMethod, ListTracker>()({
    get: (list, [index]) => list.read(index),
    at: (list, [index]) => list.read(fromEitherEnd(index as number, list.contents.size)),
    first: (list) => list.read(0),
    last: (list) => list.read(list.contents.size - 1),
    keys: onContents,
    toJSON: (list, _, name) => call(readOnly(list), name),
    entries: iterates(true),
    values: iterates(false),
    [Symbol.iterator]: iterates(false),
    ...each(onDrafts, 'forEach', 'reduce', 'reduceRight', 'toArray', 'toBuilder'),
    ...each(looks, 'some', 'every', 'findIndex', 'findLastIndex', 'partitionPoint'),
    ...each(finds, 'find', 'findLast'),
    ...each(searches, 'indexOf', 'lastIndexOf', 'includes'),
    binarySearch: (list, args, name) => bisect(list, name, ...args),

    set,
    update: updates(set, true),
    push: splices(0, (size) => size),
    unshift: splices(0, () => 0),
    insert: splices(1),
    splice: splices(2),
    pop: splices(Infinity, (size) => Math.max(size - 1, 0)),
    ...each(
      splices(Infinity, () => 0),
      'shift',
      'clear',
    ),
    ...each(removes, 'removeAt', 'removeRange'),
    _spliceAsArray: (list, [args]) => splices(2)(list, args as unknown[], 'splice'),
    insertRange(list, [index, items], name) {
      call(list.contents, name, index, []);
      list.splice(
        listOf(name, items),
        (values) => call(list.contents, name, index, values),
        () => index as number,
      );
      return WRITTEN;
    },
    insertSorted: (list, args, name) => splices(1)(list, [bisect(list, name, ...args), args[0]], 'insert'),
    remove(list, [value]) {
      const index = searches(list, [value], 'indexOf') as number;
      return removes(list, index < 0 ? [0, 0] : [index, 1], 'removeRange');
    },
    removeAll: sifts,
    move(list, args, name) {
      const [from, to] = args as number[];
      const { cells } = list;
      list.write(call(list.contents, name, from, to));
      list.isEdited ||= from !== to;
      const rest = join(slice(cells, 0, from), slice(cells, from + 1, Infinity));
      list.cells = join(join(slice(rest, 0, to), slice(cells, from, from + 1)), slice(rest, to, Infinity));
      return WRITTEN;
    },
    ...each(reorders, 'sort', 'sortBy', 'reverse'),

    filter: derives(sifts),
    concat: derives(concat),
    slice: derives((list, args, name) => {
      const start = toBound(args[0] as number, list.contents.size);
      list.write(call(list.contents, name, ...args));
      list.cells = slice(list.cells, start, start + list.contents.size);
    }),
    ...each(
      derives<ListTracker>((list, args, name) => replaceAll(list, onDrafts(list, args, name))),
      'map',
      'flatMap',
      'withBuilder',
    ),
  });
