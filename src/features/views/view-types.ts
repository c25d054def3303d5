import type { Dictionary } from '../../collections/dictionary/dictionary';
import type { List } from '../../collections/list/list';
import type { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import type { HashSet } from '../../collections/sets/hash-set';
import type { OrderedSet } from '../../collections/sets/ordered-set';
import type { SortedSet } from '../../collections/sets/sorted-set';
import type { SortedDictionary } from '../../collections/sorted-dictionary/sorted-dictionary';

/** A selector that takes `Args` and gives `Result`. If that is a collection, it also has the stages that suit it. */
export type View<Args extends unknown[], Result> = [Result] extends [List<infer T>]
  ? ListView<Args, T>
  : [Result] extends [Dictionaries<infer K, infer V>[keyof Dictionaries<never, never>]]
    ? DictionaryView<Args, K, V, Result[typeof Symbol.toStringTag]>
    : [Result] extends [Sets<infer T>[keyof Sets<never>]]
      ? SetView<Args, T, Result[typeof Symbol.toStringTag]>
      : (...args: Args) => Result;

interface Dictionaries<K, V> {
  Dictionary: Dictionary<K, V>;
  OrderedDictionary: OrderedDictionary<K, V>;
  SortedDictionary: SortedDictionary<K, V>;
}

interface Sets<T> {
  HashSet: HashSet<T>;
  OrderedSet: OrderedSet<T>;
  SortedSet: SortedSet<T>;
}

type Table<K, V> = Dictionary<K, V> | OrderedDictionary<K, V> | SortedDictionary<K, V>;

/** A view whose result has an order. A Dictionary and a HashSet have none, so call `sortBy` first. */
type SortedFirst = (...args: never) => { indexOf: unknown };

/** A string is iterable too, but its characters are never what is meant. */
type Groups<Group> = Iterable<Group> & object;

type Selector<Args extends unknown[]> = (...args: Args) => unknown;

type Rest<Args> = Args extends [unknown, ...infer More] ? More : [];

/** The arguments that two selectors need between them. */
type Joined<Args extends unknown[], State, More extends unknown[]> = [Args, State, More] extends [
  [],
  undefined,
  [],
]
  ? []
  : [
      state: Args extends [] ? State : Args[0] & State,
      ...more: Rest<Args> extends [...Required<More>, ...unknown[]] ? Rest<Args> : More,
    ];

/** The options of a view's `sortBy`. */
export interface SortOptions<By> {
  /** Orders what the callback gives. By default it is `compare`. */
  readonly compare?: ((a: By, b: By) => number) | undefined;
  /** Puts the highest first. Ties keep their order all the same. */
  readonly descending?: boolean | undefined;
}

/** What every view of a collection has. `Item` is what its callbacks are given. */
interface Stages<Args extends unknown[], Result, Value, Item extends unknown[]> {
  /** The result for this state. The first call computes it in full, and later ones pay for what has changed. */
  (...args: Args): Result;
  /**
   * A Dictionary from each group to its part of the collection, in order. No group is empty. O(log² n) an edit.
   * It throws a `TypeError` for a group that is an array, a Date or an object made anew, as each is equal only to itself.
   */
  groupBy<Group>(groupOf: (...item: Item) => Group): DictionaryView<Args, Group, Result, 'Dictionary'>;
  /**
   * A Dictionary from each group to what the stages that `inside` adds make of it. `inside` is called once, with a view
   * that stands for every group. An edit costs O(log² n), and what those stages take in the groups that it touches.
   * @example
   * ```ts
   * const selectLargest = view((numbers: List<number>) => numbers).groupBy(
   *   (n) => (n % 2 ? 'odd' : 'even'),
   *   (group) => group.sortBy((n) => -n).slice(0, 2),
   * );
   * selectLargest(List.range(0, 10)).get('odd'); // => List.of(9, 7)
   * ```
   */
  groupBy<Group, InsideArgs extends unknown[], Inside>(
    groupOf: (...item: Item) => Group,
    inside: (group: this) => (...args: InsideArgs) => Inside,
  ): DictionaryView<InsideArgs, Group, Inside, 'Dictionary'>;
  /** As `groupBy`, with an entry in each of the groups that `groupsOf` gives, and once in each. O(log² n) a group an edit. */
  groupByEach<Group>(
    groupsOf: (...item: Item) => Groups<Group>,
  ): DictionaryView<Args, Group, Result, 'Dictionary'>;
  /** The same, with stages inside the groups. O(log² n) a group an edit, and what those stages take. */
  groupByEach<Group, InsideArgs extends unknown[], Inside>(
    groupsOf: (...item: Item) => Groups<Group>,
    inside: (group: this) => (...args: InsideArgs) => Inside,
  ): DictionaryView<InsideArgs, Group, Inside, 'Dictionary'>;
  /** A List of the values, in iteration order. O(log n) an edit. */
  values(): ListView<Args, Value>;
  /** How many there are, or how many pass the test. O(log n) an edit. */
  count(predicate?: (...item: Item) => unknown): (...args: Args) => number;
  /** The sum of the terms, rounded only once, so that no error or NaN outlives its element. O(log n) an edit. */
  sum(termOf: (...item: Item) => number): (...args: Args) => number;
  /**
   * Adds stages that depend on another part of the state. They are made and computed anew, in O(n log n) at most,
   * when the input changes. An input that is a plain object or an array changes only when one of its fields does.
   * `selectInput` may take further arguments, such as a component's props, and the new view then takes them too.
   */
  with<const Input, Next extends Selector<Args>, State = Args[0], More extends unknown[] = Rest<Args>>(
    selectInput: (state: State, ...more: More) => Input,
    extend: (view: this, input: Input) => Next,
  ): View<Joined<Args, State, More>, ReturnType<Next>>;
}

/** A view that gives a List. Its callbacks get no index, as that would change with every insertion. */
export interface ListView<Args extends unknown[], T> extends Stages<Args, List<T>, T, [value: T]> {
  /** The elements that pass the type guard. O(log² n) an edit. */
  filter<S extends T>(predicate: (value: T) => value is S): ListView<Args, S>;
  /** The elements that pass the test. O(log² n) an edit. */
  filter(predicate: (value: T) => unknown): ListView<Args, T>;
  /** What `mapper` makes of each element. O(log n) an edit. */
  map<U>(mapper: (value: T) => U): ListView<Args, U>;
  /**
   * What `combine` makes of each element and of the entry of `other` that it points at, or `undefined` if there is none.
   * O(log n) an edit, and for an edit to `other`, O(log n) for each element that points there.
   */
  join<Key, Entry, U, State = Args[0], More extends unknown[] = Rest<Args>>(
    other: (state: State, ...more: More) => Table<Key, Entry>,
    keyOf: (value: T) => NoInfer<Key> | null | undefined,
    combine: (value: T, entry: Entry | undefined) => U,
  ): ListView<Joined<Args, State, More>, U>;
  /** The elements from `start` up to `end`, which count from the end if negative. O(log n) an edit. */
  slice(start?: number, end?: number): ListView<Args, T>;
  /** The elements in the stable order of what `keyOf` gives. O(log² n) an edit. */
  sortBy<By>(keyOf: (value: T) => By, options?: SortOptions<By>): ListView<Args, T>;
}

/** A view that gives a dictionary of the named kind. */
export interface DictionaryView<
  Args extends unknown[],
  K,
  V,
  Kind extends keyof Dictionaries<K, V>,
> extends Stages<Args, Dictionaries<K, V>[Kind], V, [value: V, key: K]> {
  /** The entries whose values pass the type guard. O(log² n) an edit. */
  filter<S extends V>(predicate: (value: V, key: K) => value is S): DictionaryView<Args, K, S, Kind>;
  /** The entries that pass the test. O(log² n) an edit. */
  filter(predicate: (value: V, key: K) => unknown): DictionaryView<Args, K, V, Kind>;
  /** The same keys with what `mapper` makes of each value. O(log n) an edit. */
  map<U>(mapper: (value: V, key: K) => U): DictionaryView<Args, K, U, Kind>;
  /**
   * The same keys with what `combine` makes of each value and of the entry of `other` that it points at, or `undefined`
   * if there is none. O(log n) an edit, and for an edit to `other`, O(log n) for each row that points there.
   * @example
   * ```ts
   * type State = { owners: Dictionary<string, number>; names: Dictionary<number, string> };
   * const selectNames = view((state: State) => state.owners).join(
   *   (state) => state.names,
   *   (owner) => owner,
   *   (_, name) => name ?? 'nobody',
   * );
   * const state = { owners: Dictionary.fromObject({ car: 1, bike: 2 }), names: Dictionary.from([[1, 'Ada']]) };
   * selectNames(state).toObject(); // => { car: 'Ada', bike: 'nobody' }
   * ```
   */
  join<Key, Entry, U, State = Args[0], More extends unknown[] = Rest<Args>>(
    other: (state: State, ...more: More) => Table<Key, Entry>,
    keyOf: (value: V, key: K) => NoInfer<Key> | null | undefined,
    combine: (value: V, entry: Entry | undefined, key: K) => U,
  ): DictionaryView<Joined<Args, State, More>, K, U, Kind>;
  /** The entries from position `start` up to `end`, which count from the end if negative. O(log n) an edit. */
  slice(this: SortedFirst, start?: number, end?: number): DictionaryView<Args, K, V, Kind>;
  /**
   * The entries in the order of what `keyOf` gives. Ties keep the source's order, or if it has none, go by their keys.
   * O(log² n) an edit.
   */
  sortBy<By>(
    keyOf: (value: V, key: K) => By,
    options?: SortOptions<By>,
  ): DictionaryView<Args, K, V, 'OrderedDictionary'>;
  /** A List of the keys, in iteration order. It stays the same List while only values change. O(log n) an edit. */
  keys(): ListView<Args, K>;
}

/** A view that gives a set of the named kind. To map or join it, call `values` first. */
export interface SetView<Args extends unknown[], T, Kind extends keyof Sets<T>> extends Stages<
  Args,
  Sets<T>[Kind],
  T,
  [value: T]
> {
  /** The elements that pass the type guard. O(log² n) an edit. */
  filter<S extends T>(predicate: (value: T) => value is S): SetView<Args, S, Kind>;
  /** The elements that pass the test. O(log² n) an edit. */
  filter(predicate: (value: T) => unknown): SetView<Args, T, Kind>;
  /**
   * A List in the order of what `keyOf` gives. Ties keep the source's order, or if it has none, go by the elements.
   * O(log² n) an edit.
   */
  sortBy<By>(keyOf: (value: T) => By, options?: SortOptions<By>): ListView<Args, T>;
  /** The elements from position `start` up to `end`, which count from the end if negative. O(log n) an edit. */
  slice(this: SortedFirst, start?: number, end?: number): SetView<Args, T, Kind>;
  /** The same as `values`, as on `Set`. O(log n) an edit. */
  keys(): ListView<Args, T>;
}
