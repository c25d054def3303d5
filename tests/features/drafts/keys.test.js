// Drafts as keys, and inside keys, of the collections that a recipe makes or changes.
import fc from 'fast-check';
import { describe, expect, inject, it } from 'vitest';
import {
  Dictionary,
  HashSet,
  List,
  OrderedDictionary,
  OrderedSet,
  SortedDictionary,
  SortedSet,
} from '../../../src/index';
import { current, produce } from '../../../src/integrations/immer/index';
import { expectNoDraft } from '../../integrations/immer/support';
import { checkInvariants } from '../../support/invariants';
import { Key } from '../../support/keys';
import { range } from '../../support/sequences';

const compare = (a, b) => a.score - b.score;
const comparer = { hash: (player) => player.score, equals: (a, b) => a.score === b.score };
const pairs = (players) => Array.from(players, (player) => [player, player]);

const MAKERS = {
  HashSet: (players) => HashSet.from(players),
  'HashSet with a comparer': (players) => HashSet.from(players, { comparer }),
  OrderedSet: (players) => OrderedSet.from(players),
  'OrderedSet with a comparer': (players) => OrderedSet.from(players, { comparer }),
  SortedSet: (players) => SortedSet.from(players, { compare }),
  Dictionary: (players) => Dictionary.from(pairs(players)),
  OrderedDictionary: (players) => OrderedDictionary.from(pairs(players), { comparer }),
  SortedDictionary: (players) => SortedDictionary.from(pairs(players), { compare }),
};

describe.each(Object.entries(MAKERS))('a %s that is made of drafts', (name, make) => {
  const scoresOf = (made) => {
    const scores = Array.from(made.keys(), (player) => player.score);
    return /^(Ordered|Sorted)/.test(name) ? scores : scores.sort((a, b) => a - b);
  };

  it('holds their final values, however they have changed', () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(200)), { maxLength: 4 });
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 90 }), edits, (size, changes) => {
        const players = List.from(range(size).map((n) => ({ score: (n * 37) % 101 })));
        const scores = players.map(({ score }) => score).toArray();
        for (const [n, score] of changes) if ((n % size) % 3) scores[n % size] = score;
        const expected = make(scores.map((score) => ({ score })));
        const run = () =>
          produce({ players }, (draft) => {
            // Every third key is no draft, so that the others have places to keep among them.
            draft.made = make(range(size).map((n) => (n % 3 ? draft.players.get(n) : { ...players.get(n) })));
            for (const [n, score] of changes) if ((n % size) % 3) draft.players.get(n % size).score = score;
          });
        if (expected.size < size) return void expect(run).toThrow('have become equal');
        const next = run();
        expectNoDraft(next);
        checkInvariants(next.made);
        expect(scoresOf(next.made)).toEqual(scoresOf(expected));
        for (const key of next.made.keys()) expect(next.made.has(key)).toBe(true);
        if (size > 1) expect([...next.made.keys()]).toContain(next.players.get(1));
      }),
      { seed: 7, numRuns: inject('mutating') ? 6 : 60, endOnFailure: inject('mutating') },
    );
  });
});

it('settles a draft inside a key, at the cost of that key', () => {
  let calls = 0;
  const byTime = (a, b) => (calls++, a[0] - b[0] || a[1][0] - b[1][0]);
  const log = SortedDictionary.from(
    range(5000).map((n) => [[n, [0]], n]),
    { compare: byTime },
  );
  calls = 0;
  const next = produce({ cursor: [1], log }, (draft) => void draft.log.set([7, draft.cursor], 'new'));
  expect(calls).toBeLessThan(200);
  expectNoDraft(next);
  expect(next.log.entryAt(8)).toEqual([[7, [1]], 'new']);
});

it('takes drafts that a builder has added to a set', () => {
  const next = produce(
    { players: [{ score: 2 }, { score: 1 }], ranks: SortedSet.empty({ compare }) },
    (draft) => {
      draft.ranks = draft.ranks.withBuilder((builder) => builder.addRange(draft.players));
    },
  );
  expectNoDraft(next);
  expect([...next.ranks]).toEqual([{ score: 1 }, { score: 2 }]);
});

describe.each([Dictionary, OrderedDictionary])('a key that is removed and put back in %o', (Kind) => {
  const replaceKey = (base, key) => produce(base, (draft) => void draft.remove(key).set(key, 'x'));

  it('is a change if it is another object', () => {
    const key = new Key(1);
    expect([...replaceKey(Kind.from([[new Key(1), 'x']]), key).keys()][0]).toBe(key);
  });
});

describe.each([
  ['HashSet', () => HashSet.empty(), (keys, key) => keys.add(key)],
  ['Map', () => new Map(), (keys, key) => keys.set(key, 1)],
])('a changed draft that is a key of a %s', (_, create, add) => {
  it.each([
    ['a field', (user) => user.n++],
    ['a part', (user) => user.home.n++],
    ['a new part', (user) => (user.home = { rooms: [] })],
  ])('is found again until it changes, and in the result: %s', (_, change) => {
    for (const read of [() => {}, current]) {
      const next = produce({ user: { n: 0, home: { n: 0 } }, keys: create() }, (draft) => {
        change(draft.user);
        read(draft);
        add(draft.keys, draft.user);
        read(draft);
        expect(draft.keys.has(draft.user)).toBe(true);
      });
      expect([next.keys.size, next.keys.has(next.user), Object.isFrozen(next.user)]).toEqual([1, true, true]);
    }
  });
});

describe('a draft as a key', () => {
  const base = { player: { score: 1 }, other: { score: 2 }, path: List.of(1) };

  it.each([
    ['a comparer', Dictionary.from([[{ score: 5 }, 'five']], { comparer })],
    ['an order', SortedDictionary.from([[{ score: 5 }, 'five']], { compare })],
  ])('stands for its value at the time under %s', (_, names) => {
    produce({ ...base, names }, (s) => {
      s.player.score = 5;
      expect(s.names.get(s.player)).toBe('five');
    });
  });

  it('stands for its value if it is a collection, and otherwise for the object that it began as', () => {
    const names = Dictionary.empty().set(List.of(1, 2), 'path').set(base.player, 'player');
    produce({ ...base, names }, (s) => {
      s.player.score++;
      expect([s.names.get(s.path.push(2)), s.names.get(s.player)]).toEqual(['path', 'player']);
    });
  });

  it('finds its own element of a set by value, until that is removed', () => {
    const set = SortedSet.from([base.player, base.other], { compare });
    produce(set, (draft) => {
      const [first, last] = draft;
      [first.score, last.score] = [2, 7];
      expect([draft.indexOf(first), draft.indexOf(last)]).toEqual([0, 1]);
      draft.remove(first);
      expect([draft.size, draft.indexOf(first)]).toEqual([1, 0]);
      draft.remove(last);
    });
  });

  it('leaves an element that is present as it is', () => {
    const set = HashSet.from([base.player], { comparer });
    const next = produce({ ...base, set }, (s) => void (s.set.add(s.player), s.player.score++));
    expect(next.set).toBe(set);
  });

  it('leaves a key that is present as it is', () => {
    const names = Dictionary.from([[{ score: 1 }, 'a']], { comparer });
    const next = produce({ ...base, names }, (s) => void (s.names.set(s.player, 'b'), s.player.score++));
    expect([...next.names]).toEqual([[{ score: 1 }, 'b']]);
  });

  it('is followed into a dictionary that is derived, or comes in by a builder', () => {
    const next = produce({ ...base, names: Dictionary.empty() }, (s) => {
      s.kept = s.names.set(s.player, 'a').filter(() => true);
      s.built = s.names.withBuilder((builder) => builder.set(s.other, 'b'));
      s.player.score = s.other.score = 9;
    });
    expectNoDraft(next);
    expect([next.kept.get(next.player), next.built.get(next.other)]).toEqual(['a', 'b']);
  });

  it("is the recipe's own object in a snapshot too", () => {
    const key = { of: null };
    produce({ ...base, names: Dictionary.empty() }, (s) => {
      expect(current(s.names.set(key, 1)).has(key)).toBe(true);
    });
  });

  it.each([0, 150])('is complete when it is compared, at a depth of %i', (depth) => {
    const byInner = (a, b) => a.inner.n - b.inner.n;
    const ranks = SortedSet.from([{ inner: { n: 1 } }, { inner: { n: 2 } }], { compare: byInner });
    const next = produce({ ranks }, (s) => {
      const { ranks } = s;
      ranks.first().inner.n = 3;
      delete s.ranks;
      s.deep = range(depth).reduce((deep) => ({ deep }), { first: ranks.first(), ranks });
    });
    const { deep } = range(depth).reduce((each) => each.deep, next);
    expect(deep.ranks.toArray()).toEqual([{ inner: { n: 2 } }, { inner: { n: 3 } }]);
  });
});

it('a key that is only looked up may be changed afterwards', () => {
  for (const Kind of [Dictionary, OrderedDictionary]) {
    const rows = [1, 2].map((score) => [{ score }, { n: 0 }]);
    const next = produce(Kind.from(rows, { comparer }), (draft) => {
      for (const probe = { score: 1 }; probe.score < 3; probe.score++) draft.get(probe).n += probe.score;
    });
    expect([next.get({ score: 1 }), next.get({ score: 2 })]).toEqual([{ n: 1 }, { n: 2 }]);
  }
});
