import {
  type AnyCollection,
  type AnyMap,
  type AnySequence,
  isMap,
  isSnapshot,
  traitsOf,
} from '../../collections/base/protocol';
import type { Collection } from '../../collections/collection';
import { readOrder } from '../../equality/key-order';
import { checkFunction, wrongArgument } from '../../support/arguments';
import { isDraft } from '../../support/is-draft';
import { type Selector, selectorFor } from './calls';
import { filtering, mapping } from './filter-and-map';
import { GroupNode, type Node, partNode, selectorNode, StageNode } from './graph';
import { type Grouped, groupingByEach, groupingByOne } from './group-by';
import { ChoiceNode, chosenNode, keepResult } from './inputs';
import { InsideNode } from './inside';
import { type Joined, joining } from './join';
import { toList, toResult } from './results';
import { type Callback, type Rows, toRows } from './rows';
import { slicing } from './slice';
import { sorting } from './sort-by';
import type { Stage } from './stage';
import { summing } from './sum';
import type { SortOptions, View } from './view-types';

/**
 * Starts a view: a selector whose result follows its source at the cost of the edits, not of the size. `select` picks
 * any collection out of the state, and each stage gives a new view. O(1).
 *
 * Make a view once, outside any component. Its callbacks must depend on their arguments alone; use `join` or `with` for
 * the rest. A view throws a `TypeError` if it is called with a draft.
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
  if (NODES.has(select)) return viewOfResult(partNode(NODES.get(select)!, checked)) as never;
  const source: Selector = (...args) => (refuseDraft(args[0]), checked(select(...(args as Args))));
  // With no stage, there is nothing to remember.
  return viewOfResult(selectorNode(source), source) as never;
}

/** The node that each view gives the value of. */
const NODES = /* @__PURE__ */ new WeakMap<object, Node>();

const nodeOf = (select: Selector): Node => NODES.get(select) ?? selectorNode(select);

function expose(node: Node, select = selectorFor(node)): Selector {
  NODES.set(select, node);
  return select;
}

const through = <Input, Output>(parent: Node<Input>, stage: Stage<Input, Output>): Node<Output> =>
  new StageNode([parent], stage);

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

function checkedOther(other: unknown): AnyMap {
  if (isMap(other)) return refuseDraft(other);
  return wrongArgument('join', 'what other gives', 'a dictionary, such as keyBy makes', other);
}

function refuseSet(method: string, rows: Rows): Rows {
  if (rows.shape !== 'set') return rows;
  throw new TypeError(`${method}: a view of a set cannot be mapped, so call values() first`);
}

// A view has its contents in two forms, and makes one from the other only when asked: see Note [Rows].

function viewOfResult(result: Node, select?: Selector): Selector {
  const collection = partNode(result, checked);
  const size = partNode(collection, ({ size }) => size);
  return withStages(expose(result, select), through(collection, toRows), size);
}

function viewOfRows(rows: Node<Rows>): Selector {
  const size = partNode(rows, ({ entries }) => entries.size);
  return withStages(expose(through(rows, toResult)), rows, size);
}

type Inside = (group: Selector) => Selector;

function withStages(self: Selector, rows: Node<Rows>, size: Node<number>): Selector {
  const sum = (termOf: Callback, check: (given: unknown) => number): Selector =>
    expose(partNode(through(rows, summing(termOf, check)), ({ total }) => total));

  const column = (name: 'keys' | 'values'): Selector =>
    viewOfResult(
      through<Rows, AnySequence>(rows, (input, last) => {
        if (name === 'keys' && input.shape === 'sequence')
          throw new TypeError('keys: a view of a List has no keys');
        return toList(input, last, name);
      }),
    );

  function group(method: string, stage: Stage<Rows, Grouped>, inside: Inside = (group) => group): Selector {
    checkFunction(method, inside, 'inside');
    const each = new GroupNode();
    const given = inside(viewOfRows(each));
    const inner = NODES.get(given);
    if (!inner?.groups.includes(each))
      wrongArgument(
        method,
        'what inside returns',
        "the group's view with stages added (for anything else, use map)",
        given,
      );
    const groups = partNode(through(rows, stage), ({ groups }): AnyMap => groups);
    return viewOfResult(partNode(new InsideNode(groups, each, inner), ({ results }) => results));
  }

  return Object.assign(self, {
    filter(predicate: Callback) {
      checkFunction('filter', predicate);
      return viewOfRows(through(rows, filtering(predicate)));
    },
    map(mapper: Callback) {
      checkFunction('map', mapper);
      const stage = mapping(mapper);
      return viewOfRows(through<Rows, Rows>(rows, (input, last) => stage(refuseSet('map', input), last)));
    },
    join(other: Selector, keyOf: Callback, combine: Callback) {
      if (typeof other !== 'function')
        wrongArgument('join', 'other', 'a view or a selector of a dictionary', other);
      checkFunction('join', keyOf, 'keyOf');
      checkFunction('join', combine, 'combine');
      const stage = joining(keyOf, combine);
      const joined = new StageNode<Rows, Joined>([rows, nodeOf(other)], (input, last, _, [dictionary]) =>
        stage(refuseSet('join', input), checkedOther(dictionary), last),
      );
      return viewOfRows(partNode(joined, (output) => output.rows));
    },
    sortBy(keyOf: Callback, options?: SortOptions<unknown>) {
      checkFunction('sortBy', keyOf);
      const order = readOrder('sortBy', options);
      const { descending = false } = options ?? {};
      if (typeof descending !== 'boolean') wrongArgument('sortBy', 'descending', 'a boolean', descending);
      return viewOfRows(partNode(through(rows, sorting(keyOf, order, descending)), (output) => output.rows));
    },
    slice(start?: number, end?: number) {
      for (const [name, bound] of Object.entries({ start, end }))
        if (bound !== undefined && typeof bound !== 'number') wrongArgument('slice', name, 'a number', bound);
      return viewOfRows(through(rows, slicing(start, end)));
    },
    groupBy(groupFor: Callback, inside?: Inside) {
      checkFunction('groupBy', groupFor);
      return group('groupBy', groupingByOne(groupFor), inside);
    },
    groupByEach(groupsFor: Callback, inside?: Inside) {
      checkFunction('groupByEach', groupsFor);
      return group('groupByEach', groupingByEach(groupsFor), inside);
    },
    keys: () => column('keys'),
    values: () => column('values'),
    count(predicate?: Callback) {
      if (predicate === undefined) return expose(size);
      checkFunction('count', predicate);
      return sum(predicate, (passes) => (passes ? 1 : 0));
    },
    sum(termOf: Callback) {
      checkFunction('sum', termOf);
      return sum(termOf, (term) =>
        typeof term === 'number' ? term : wrongArgument('sum', 'each term', 'a number', term),
      );
    },
    with(selectInput: Selector, extend: (view: unknown, input: unknown) => Selector) {
      checkFunction('with', selectInput, 'selectInput');
      checkFunction('with', extend);
      const chosen = new ChoiceNode(nodeOf(selectInput), (input) => {
        const select = extend(self, input);
        if (typeof select !== 'function')
          wrongArgument('with', 'what the callback returns', 'a view', select);
        return nodeOf(select);
      });
      return viewOfResult(through(chosenNode(chosen, NODES.get(self)!), keepResult));
    },
  });
}
