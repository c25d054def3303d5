import { type Column, columnOf } from '../../changes/columns';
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
import { isDraft } from '../../support/drafts';
import { type Selector, selectorFor } from './calls';
import { filtered, mapped } from './filter-and-map';
import { type Node, nodeOf, partNode } from './graph';
import { type Grouped, groupedByEach, groupedByOne } from './group-by';
import { choiceNode } from './inputs';
import { GroupNode, insideNode } from './inside';
import { type Joined, joining } from './join';
import { callbackFor, entriesOf, resultOf, type Rows, rowsOf, type Shape, through } from './rows';
import { sliced } from './slice';
import { sorting } from './sort-by';
import type { Callback, Stage } from './stage';
import { counted, type Summed, summed } from './sum';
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
  return viewOfResult(nodeFor(source), source) as never;
}

/** The node that each view gives the value of. */
const NODES = /* @__PURE__ */ new WeakMap<object, Node>();

/** Any other selector is a leaf of the graph. */
const nodeFor = (select: Selector): Node => NODES.get(select) ?? nodeOf([], ({ args }) => select(...args));

function expose(node: Node, select = selectorFor(node)): Selector {
  NODES.set(select, node);
  return select;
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

function checkedOther(other: unknown): AnyMap {
  if (isMap(other)) return refuseDraft(other);
  return wrongArgument('join', 'what other gives', 'a dictionary, such as keyBy makes', other);
}

function refuseSet(method: string, shape: Shape): Shape {
  if (typeof shape === 'string') return shape;
  throw new TypeError(`${method}: a view of a set cannot be mapped, so call values() first`);
}

// A view has its contents in two forms, and makes one from the other only when asked: see Note [Rows].

function viewOfResult(result: Node, select?: Selector): Selector {
  const collection = partNode(result, checked);
  return withStages(expose(result, select), rowsOf(collection), collection);
}

const viewOfRows = (entries: Node<AnyMap>, shape: Node<Shape>): Selector =>
  withStages(expose(resultOf({ entries, shape })), { entries, shape }, entries);

type Inside = (group: Selector) => Selector;

/** @param sized Whichever of the two forms is at hand. */
function withStages(self: Selector, rows: Rows, sized: Node<AnyCollection>): Selector {
  function apply<Output>(method: string, callback: Callback, stage: Stage<Output>): Node<Output> {
    checkFunction(method, callback);
    return through(rows, (input, last, shape) => stage(input, last, callbackFor(shape, callback)));
  }

  const total = (node: Node<Summed>): Selector => expose(partNode(node, ({ sum }) => sum.value()));

  const column = (name: Column): Selector =>
    viewOfResult(
      through<AnySequence>(rows, (input, last, shape) => {
        if (name === 'keys' && shape === 'sequence')
          throw new TypeError('keys: a view of a List has no keys');
        return columnOf(input, name, last?.input, last?.output);
      }),
    );

  function group(
    method: string,
    stage: Stage<Grouped>,
    callback: Callback,
    inside: Inside = (all) => all,
  ): Selector {
    const groups = partNode(apply(method, callback, stage), ({ groups }): AnyMap => groups);
    checkFunction(method, inside, 'inside');
    const each = new GroupNode();
    const given = inside(viewOfRows(each, rows.shape));
    const inner = NODES.get(given);
    if (inner?.groups.includes(each)) return viewOfResult(insideNode(groups, each, inner));
    const advice = "the group's view with stages added (for anything else, use map)";
    return wrongArgument(method, 'what inside returns', advice, given);
  }

  return Object.assign(self, {
    filter: (predicate: Callback) => viewOfRows(apply('filter', predicate, filtered), rows.shape),
    map(mapper: Callback) {
      checkFunction('map', mapper);
      const entries = through<AnyMap>(rows, (input, last, shape) =>
        mapped(input, last, callbackFor(shape, mapper), refuseSet('map', shape)),
      );
      return viewOfRows(entries, rows.shape);
    },
    join(other: Selector, keyOf: Callback, combine: Callback) {
      if (typeof other !== 'function')
        wrongArgument('join', 'other', 'a view or a selector of a dictionary', other);
      checkFunction('join', keyOf, 'keyOf');
      checkFunction('join', combine, 'combine');
      const stage = joining(keyOf, combine);
      const node = through<Joined, AnyMap>(
        rows,
        (input, last, shape, table) => stage(input, last, refuseSet('join', shape), table),
        partNode(nodeFor(other), checkedOther),
      );
      return viewOfRows(entriesOf(node), rows.shape);
    },
    sortBy(keyOf: Callback, options?: SortOptions<unknown>) {
      const order = readOrder('sortBy', options);
      const { descending = false } = options ?? {};
      if (typeof descending !== 'boolean') wrongArgument('sortBy', 'descending', 'a boolean', descending);
      const sortedShape = partNode(rows.shape, (shape) => (shape === 'map' ? shape : 'sequence'));
      return viewOfRows(entriesOf(apply('sortBy', keyOf, sorting(order, descending))), sortedShape);
    },
    slice(start?: number, end?: number) {
      for (const [name, bound] of Object.entries({ start, end }))
        if (bound !== undefined && typeof bound !== 'number') wrongArgument('slice', name, 'a number', bound);
      const entries = through<AnyMap>(rows, (input, last) => sliced(input, last, start, end));
      return viewOfRows(entries, rows.shape);
    },
    groupBy: (groupFor: Callback, inside?: Inside) => group('groupBy', groupedByOne, groupFor, inside),
    groupByEach: (groupsFor: Callback, inside?: Inside) =>
      group('groupByEach', groupedByEach, groupsFor, inside),
    keys: () => column('keys'),
    values: () => column('values'),
    count: (predicate?: Callback) =>
      predicate === undefined
        ? expose(partNode(sized, ({ size }) => size))
        : total(apply('count', predicate, counted)),
    sum: (termOf: Callback) => total(apply('sum', termOf, summed)),
    with(selectInput: Selector, extend: (view: unknown, input: unknown) => Selector) {
      checkFunction('with', selectInput, 'selectInput');
      checkFunction('with', extend);
      function choose(input: unknown): Node {
        const select = extend(self, input);
        if (typeof select !== 'function')
          wrongArgument('with', 'what the callback returns', 'a view', select);
        return nodeFor(select);
      }
      return viewOfResult(choiceNode(nodeFor(self), nodeFor(selectInput), choose));
    },
  });
}
