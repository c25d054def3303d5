// User code may throw, or use the library, at any moment. Each test here finds every call that an operation
// makes into user code, and runs the operation again with trouble at that call.
import { AssertionError, deepEqual, ok } from 'node:assert/strict';
import { describe, it } from 'vitest';
import { OrderedDictionary } from '../../src/index';
import { deepFreeze } from '../support/deep-freeze';
import { checkInvariants } from '../support/invariants';
import { DICTIONARY_KINDS, KINDS } from '../support/kinds';
import { numbered, range } from '../support/sequences';

const SIZE = 9;
const TROUBLE = new Error('trouble');

/** Runs whenever the library calls user code. */
let onCall;

function userCode(result) {
  const hook = onCall;
  onCall = undefined;
  hook?.();
  onCall = hook;
  return result;
}

/** Puts several keys under one slot of the root, and pairs of them under one full hash. */
const hashOf = (id) => [0, 1 << 10, 1, 2][id % 4] + (id >> 3);

class TroubleKey {
  constructor(id) {
    this.id = id;
  }

  hashCode() {
    return userCode(hashOf(this.id));
  }

  equals(other) {
    return userCode(other.id === this.id);
  }

  valueOf() {
    return userCode(this.id);
  }
}

const key = (id) => new TroubleKey(id);
const comparer = { hash: (each) => each.hashCode(), equals: (a, b) => a.equals(b) };
const isEven = ({ id }) => userCode(id % 2 === 0);
const shifted = ({ id } = key(0)) => userCode(key(id + 50));
const descending = (a, b) => userCode((b[0] ?? b).id - (a[0] ?? a).id);

function* stream(items) {
  for (const item of items) yield userCode(item);
  userCode();
}

const someKeys = () => [2, 20, 4, 21].map(key);

// These arguments are made anew for each attempt. `make` builds a collection of the kind under test.
const KEY_STREAM = { create: () => stream(someKeys()) };
const PAIR_STREAM = { create: () => stream(someKeys().map((each) => [each, key(99)])) };
const collectionOf = (ids) => ({ create: (make) => make(ids) });

const READS = [
  ...['some', 'every', 'find', 'forEach'].map((method) => [method, isEven]),
  ['equals', collectionOf(range(SIZE))],
  ['hashCode'],
];
const FILTERS = [
  ['removeAll', isEven],
  ['filter', isEven],
  ['map', shifted],
];
const BY_KEY = (methods, ...rest) =>
  methods.flatMap((method) => [4, 12].map((id) => [method, key(id), ...rest]));

const DICTIONARY_CALLS = [
  ...BY_KEY(['get', 'tryGet', 'remove', 'valueRef']),
  ...BY_KEY(['set', 'tryAdd', 'valueRefOrAdd'], key(99)),
  ...BY_KEY(['update'], shifted),
  ['add', key(12), key(99)],
  ['removeKeys', KEY_STREAM],
  ['merge', PAIR_STREAM, shifted],
  ['merge', collectionOf(range(5, 14)), shifted],
];

/** Calls as `[method, ...arguments]`. */
const CALLS = {
  List: [
    ...BY_KEY(['indexOf', 'remove']),
    ['update', 3, shifted],
    ['sort', descending],
    ['binarySearch', key(3), descending],
    ['flatMap', (each) => stream([each, each])],
    ['concat', KEY_STREAM],
    ['addRange', KEY_STREAM],
    ['insertRange', 3, KEY_STREAM],
  ],
  Dictionary: DICTIONARY_CALLS,
  OrderedDictionary: [
    ...DICTIONARY_CALLS,
    ['insert', 1, key(12), key(99)],
    ['rename', key(4), key(12)],
    ['removeAt', 4],
    ['move', 4, 0],
    ['slice', 2, 7],
    ['reverse'],
    ['sort', descending],
  ],
  HashSet: [
    ['addRange', KEY_STREAM],
    ...BY_KEY(['has', 'add', 'tryAdd', 'remove', 'toggle']),
    ...['union', 'intersection', 'difference', 'symmetricDifference', 'isSupersetOf'].flatMap((method) => [
      [method, KEY_STREAM],
      [method, collectionOf(range(5, 14))],
    ]),
  ],
};

const SORTED_CALLS = [...BY_KEY(['rank', 'floor', 'higher']), ['range', { from: key(2), to: key(6) }]];
CALLS.SortedDictionary = [...DICTIONARY_CALLS, ...SORTED_CALLS];
CALLS.SortedSet = [...CALLS.HashSet, ...SORTED_CALLS];
CALLS.OrderedSet = [...CALLS.HashSet, ['insert', 1, key(12)], ['removeAt', 4], ['sort', descending]];

const contentsOf = (target) => JSON.stringify([...target]);

/** Calls `attempt` with a function that arms the trouble: for the first call, then the second, and so on. */
function atEveryCall(trouble, attempt) {
  for (let turn = 0, reached = true; reached; turn++) {
    let calls = 0;
    attempt((action) => {
      onCall = () => calls++ === turn && trouble();
      try {
        return { result: action() };
      } catch (error) {
        if (error instanceof AssertionError) throw error;
        return { error };
      } finally {
        onCall = undefined;
      }
    });
    reached = calls > turn;
  }
}

function once(make) {
  let made;
  return () => (made ??= make());
}

function raise() {
  throw TROUBLE;
}

const OTHER_ENTRIES = numbered(range(17));

/** Overwrites all the state that the library keeps between calls: pooled tables and the last search's results. */
function buildOthers() {
  ok(OrderedDictionary.from(OTHER_ENTRIES).indexOf(11) === 11);
}

function assertValid(target) {
  const snapshot = target.freeze?.() ?? target;
  checkInvariants(snapshot);
  ok([...snapshot].length === target.size, 'size must equal the count iterated');
  if (target.has) for (const each of target.keys()) ok(target.has(each), 'every key iterated must be found');
}

const CASES = [
  ...KINDS.map((kind) => ({ ...kind, title: kind.name })),
  { ...DICTIONARY_KINDS[0], title: 'Dictionary with a comparer', options: { comparer } },
];

describe.each(CASES)('$title', ({ name, Type, of, put, options }) => {
  const make = (ids) => of(ids.map(key), options);
  const [whole, part] = [SIZE, 4].map((size) => once(() => deepFreeze(make(range(size)))));

  /** A builder with frozen entries, entries in nodes of its own, and entries in its reserved room. */
  function makeBuilder() {
    const builder = put(part().toBuilder(), key(4));
    builder.ensureCapacity(SIZE + 1);
    return range(5, SIZE).map(key).reduce(put, builder);
  }

  /** Gives `test` each call that the target has a method for, as a function that readies it. */
  function forEachCall(makeTarget, test) {
    for (const [method, ...templates] of [...READS, ...FILTERS, ...CALLS[name]]) {
      if (!(method in makeTarget())) continue;
      test(method, (target) => {
        const args = templates.map((each) => each.create?.(make) ?? each);
        return () => target[method](...args);
      });
    }
  }

  describe.each([
    ['snapshot', whole],
    ['builder', makeBuilder],
  ])('%s', (_, makeTarget) => {
    it('lets a throw through, and is as it was', () => {
      const before = contentsOf(makeTarget());
      forEachCall(makeTarget, (method, ready) => {
        atEveryCall(raise, (withTrouble) => {
          const target = makeTarget();
          const outcome = withTrouble(ready(target));
          assertValid(target);
          if ('result' in outcome) return;
          ok(outcome.error === TROUBLE, `${method} threw ${outcome.error}`);
          deepEqual(contentsOf(target), before, `${method} was left half done`);
          ok(put(target, key(77)).size === SIZE + 1, `${method} left the target unusable`);
        });
      });
    });

    it('gives the same result when user code reads it and builds other collections', () => {
      forEachCall(makeTarget, (method, ready) => {
        const summary = (target, result) =>
          JSON.stringify([[...target], result === target || (result?.value ?? result)]);
        let target = makeTarget();
        const expected = summary(target, ready(target)());
        const reenter = () => {
          buildOthers();
          ok([...deepFreeze(target.freeze?.() ?? target)].length === target.size);
        };
        atEveryCall(reenter, (withTrouble) => {
          target = makeTarget();
          const { result, error } = withTrouble(ready(target));
          ok(!error, `${method} threw ${error?.stack}`);
          assertValid(target);
          deepEqual(summary(target, result), expected, `${method} gave another result`);
        });
      });
    });
  });

  it.each([
    ['adds', (builder) => range(60, 63).map(key).reduce(put, builder)],
    ['removes', (builder) => [0, 8].forEach((id) => builder.remove(key(id)))],
    ['clears', (builder) => builder.clear()],
    ['moves its storage', (builder) => builder.ensureCapacity(100) && builder.trimExcess()],
  ])('a builder stays valid when user code %s in the middle of an operation', (_, write) => {
    forEachCall(makeBuilder, (method, ready) => {
      let builder, frozen, contents;
      const reenter = () => {
        write(builder);
        frozen = deepFreeze(builder.clone().freeze());
        contents = contentsOf(frozen);
      };
      atEveryCall(reenter, (withTrouble) => {
        [builder, frozen] = [makeBuilder()];
        const { error } = withTrouble(ready(builder));
        ok(!(error instanceof TypeError), `${method} broke: ${error?.stack}`);
        assertValid(put(builder, key(77)));
        if (frozen) deepEqual(contentsOf(frozen), contents);
      });
    });
  });

  it('from survives trouble at every call', () => {
    const items = () => stream([...make(range(SIZE)), ...make(range(5, 12))]);
    const build = (source) => () => Type.from(source, options);
    const expected = contentsOf(build(items())());
    for (const trouble of [raise, buildOthers]) {
      atEveryCall(trouble, (withTrouble) => {
        const { result, error } = withTrouble(build(items()));
        ok(result ? contentsOf(result) === expected : error === TROUBLE);
        deepEqual(contentsOf(build(items())()), expected);
      });
    }
  });
});
