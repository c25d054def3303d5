import { type AnyCollection, isSnapshot, traitsOf } from '../../collections/base/protocol';
import type { Collection } from '../../collections/collection';
import { readOrder } from '../../equality/key-order';
import { checkFunction, wrongArgument } from '../../support/arguments';
import { isDraft } from '../../support/is-draft';
import { filtering, mapping } from './filter-and-map';
import { grouping } from './group-by';
import { keepResult, partsOf, sameParts } from './inputs';
import { toList, toResult } from './results';
import { type Callback, type Rows, toRows } from './rows';
import { sorting } from './sort-by';
import { remembering, type Stage } from './stage';
import { summing } from './sum';
import type { SortOptions, View } from './view-types';

/**
 * Starts a view: a selector whose result follows its source at the cost of the edits, not of the size. `select` picks
 * any collection out of the state, and each stage gives a new view. O(1).
 *
 * Make a view once, outside any component. Its callbacks must depend on their arguments alone; use `with` for the rest.
 * A view throws a `TypeError` if it is called with a draft.
 * @example
 * ```ts
 * const selectOdd = view((state: { numbers: List<number> }) => state.numbers)
 *   .filter((n) => n % 2 === 1)
 *   .sortBy((n) => n);
 * selectOdd({ numbers: List.of(3, 2, 1) }).toArray(); // => [1, 3]
 * ```
 */
export function view<Args extends unknown[], Source extends Collection>(
  select: (...args: Args) => Source,
): View<Args, Source> {
  checkFunction('view', select, 'select');
  return viewOfResult((...args) => (refuseDraft(args[0]), select(...(args as Args)))) as never;
}

type Selector<Result> = (...args: unknown[]) => Result;

/** Feeds what a selector gives through a stage. */
function through<Input, Output>(select: Selector<Input>, stage: Stage<Input, Output>): Selector<Output> {
  const step = remembering(stage);
  return (...args) => step(select(...args));
}

/** A draft changes in place, which a view cannot follow. And a write to the result would reach the old state. */
function refuseDraft<T>(value: T): T {
  if (!isDraft(value)) return value;
  throw new TypeError(
    "view: cannot read a draft. Pass current(state), or use the draft's own filter to get elements that you can change",
  );
}

function checked(source: unknown): AnyCollection {
  if (isSnapshot(source)) return refuseDraft(source);
  const advice = traitsOf(source) ? 'a collection (freeze the builder)' : 'a collection, such as a List';
  return wrongArgument('view', 'what the selector gives', advice, source);
}

/** An array or a Date is equal only to itself, so each row would silently get a group of its own. */
function checkedGroup(group: unknown): unknown {
  if (!Array.isArray(group) && !(group instanceof Date)) return group;
  const [what, advice] = Array.isArray(group)
    ? ['an array', 'To group by several fields, give List.of(a, b)']
    : ['a Date', 'Give a number or a string, such as date.getTime() or date.toDateString()'];
  throw new TypeError(`groupBy: the callback gave ${what}, which is equal only to itself. ${advice}`);
}

// A view has its contents in two forms, and makes one from the other only when asked: see Note [Rows].

function viewOfResult(select: Selector<unknown>): Selector<unknown> {
  const result: Selector<AnyCollection> = (...args) => checked(select(...args));
  return withStages(result, through(result, toRows), (...args) => result(...args).size);
}

function viewOfRows(rows: Selector<Rows>): Selector<unknown> {
  return withStages(through(rows, toResult), rows, (...args) => rows(...args).entries.size);
}

function withStages(
  result: Selector<unknown>,
  rows: Selector<Rows>,
  size: Selector<number>,
): Selector<unknown> {
  const self: Selector<unknown> = (...args) => result(...args);

  function sum(termOf: Callback): Selector<number> {
    // The terms are kept, so that what is taken out of the sum is always what was put in.
    const summed = through(through(rows, mapping(termOf)), summing);
    return (...args) => summed(...args).total;
  }

  const column = (name: 'keys' | 'values'): Selector<unknown> =>
    viewOfResult(
      through(rows, (input, last) => {
        if (name === 'keys' && input.shape === 'sequence')
          throw new TypeError('keys: a view of a List has no keys');
        return toList(input, last as never, name);
      }),
    );

  return Object.assign(self, {
    filter(predicate: Callback) {
      checkFunction('filter', predicate);
      return viewOfRows(through(rows, filtering(predicate)));
    },
    map(mapper: Callback) {
      checkFunction('map', mapper);
      const stage = mapping(mapper);
      return viewOfRows(
        through(rows, (input, last: Parameters<typeof stage>[1]) => {
          if (input.shape === 'set')
            throw new TypeError('map: a view of a set cannot be mapped, so call values() first');
          return stage(input, last);
        }),
      );
    },
    sortBy(keyOf: Callback, options?: SortOptions<unknown>) {
      checkFunction('sortBy', keyOf);
      const order = readOrder('sortBy', options);
      const { descending = false } = options ?? {};
      if (typeof descending !== 'boolean') wrongArgument('sortBy', 'descending', 'a boolean', descending);
      const sorted = through(rows, sorting(keyOf, order, descending));
      return viewOfRows((...args) => sorted(...args).rows);
    },
    groupBy(groupFor: Callback) {
      checkFunction('groupBy', groupFor);
      const grouped = through(
        rows,
        grouping((...entry) => checkedGroup(groupFor(...entry))),
      );
      return viewOfResult((...args) => grouped(...args).result);
    },
    keys: () => column('keys'),
    values: () => column('values'),
    count(predicate?: Callback) {
      if (predicate === undefined) return size;
      checkFunction('count', predicate);
      return sum((...entry) => (predicate(...entry) ? 1 : 0));
    },
    sum(termOf: Callback) {
      checkFunction('sum', termOf);
      return sum((...entry) => {
        const term = termOf(...entry);
        return typeof term === 'number' ? term : wrongArgument('sum', 'each term', 'a number', term);
      });
    },
    with(selectInput: Selector<unknown>, extend: (view: unknown, input: unknown) => Selector<unknown>) {
      checkFunction('with', selectInput, 'selectInput');
      checkFunction('with', extend);
      return viewWithInput(selectInput, (input) => extend(self, input));
    },
  });
}

/** A view whose stages are made anew when their input changes. It may give a number, as `count` does. */
function viewWithInput(
  selectInput: Selector<unknown>,
  make: (input: unknown) => Selector<unknown>,
): Selector<unknown> {
  let last: { readonly parts: unknown[] | undefined; readonly select: Selector<unknown> } | undefined;
  const result = through((...args) => {
    const input = selectInput(...args);
    const parts = partsOf(input);
    if (!last || !sameParts(last.parts, parts)) {
      const select = make(input);
      if (typeof select !== 'function') wrongArgument('with', 'what the callback returns', 'a view', select);
      last = { parts, select };
    }
    return last.select(...args);
  }, keepResult);
  return Object.assign(result, viewOfResult(result));
}
