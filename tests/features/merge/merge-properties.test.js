import { expect, inject, test } from 'vitest';
import {
  applyPatch,
  diffDeep,
  getIn,
  invertPatch,
  mergeChanges,
  SharedHistory,
  UndoHistory,
} from '../../../src/index';
import { range, seeded } from '../../support/sequences.js';
import {
  applyEdits,
  containerOf,
  copyOf,
  entriesOf,
  generator,
  namesOf,
  ORDERED_KIND_NAMES,
  overlap,
  picture,
} from './documents.js';

const TIMES = inject('mutating') ? 0.2 : Number(process.env.TIMES ?? 1);

function forSeeds(count, check) {
  for (let seed = 1; seed <= count * TIMES; seed++) {
    const random = seeded(seed * 7919);
    try {
      check(generator(random), random);
    } catch (error) {
      error.message = `seed ${seed}: ${error.message}`;
      throw error;
    }
  }
}

const NO_MOVES = ['set', 'insert', 'remove'];
const apartFrom = (edits) => (edit) => !edits.some((other) => overlap(edit, other));
const expectSame = (a, b, withOrder) => expect(picture(a, withOrder)).toEqual(picture(b, withOrder));

test('with one side unchanged, or both alike, the result is the other side', () =>
  forSeeds(200, (make) => {
    const base = make.document();
    const edited = applyEdits(base, make.edits(base));
    expect(mergeChanges(base, base, edited).value).toBe(edited);
    expect(mergeChanges(base, edited, base).value).toBe(edited);
    expect(mergeChanges(base, edited, edited).value).toBe(edited);
    if (edited !== base) expect(mergeChanges(base, edited, copyOf(base)).value).toBe(edited);
    expectSame(mergeChanges(base, copyOf(base), edited).value, edited);
    const twice = mergeChanges(base, edited, copyOf(edited));
    expect(twice.conflicts).toEqual([]);
    expectSame(twice.value, edited);
  }));

test('edits to different things commute', () =>
  forSeeds(400, (make) => {
    const base = make.document();
    const mine = make.edits(base);
    const others = make.edits(base, undefined, 8, apartFrom(mine));
    const [ours, theirs] = [mine, others].map((edits) => applyEdits(base, edits));
    for (const { value, conflicts } of [mergeChanges(base, ours, theirs), mergeChanges(base, theirs, ours)]) {
      expect(conflicts).toEqual([]);
      expectSame(value, applyEdits(ours, others), false);
    }
  }));

test('what neither side has changed keeps its identity', () =>
  forSeeds(200, (make) => {
    const base = make.document();
    const [mine, others] = [make.edits(base), make.edits(base)];
    const merged = new Map(
      entriesOf(mergeChanges(base, applyEdits(base, mine), applyEdits(base, others)).value),
    );
    for (const [name, child] of entriesOf(base))
      if (apartFrom([...mine, ...others])({ path: [name] })) expect(merged.get(name)).toBe(child);
  }));

test('versions that share nothing give the same result, and the same conflicts', () =>
  forSeeds(400, (make) => {
    const base = make.document();
    const [ours, theirs] = [0, 1].map(() => applyEdits(base, make.edits(base, undefined, 8)));
    const shared = mergeChanges(base, ours, theirs);
    const paths = ({ conflicts }) => conflicts.map(({ path }) => path.join()).sort();
    for (const apart of [
      mergeChanges(base, ours, copyOf(theirs)),
      mergeChanges(copyOf(base), copyOf(ours), copyOf(theirs)),
    ]) {
      expectSame(apart.value, shared.value);
      expect(paths(apart)).toEqual(paths(shared));
    }
  }));

test('every conflict is listed with a path into the base, whoever wins', () => {
  let seen = 0;
  forSeeds(300, (make) => {
    const base = make.document(2);
    const [ours, theirs] = [0, 1].map(() => applyEdits(base, make.edits(base, undefined, 8)));
    const [first, second] = ['ours', 'theirs'].map((prefer) => mergeChanges(base, ours, theirs, { prefer }));
    expect(second.conflicts).toEqual(first.conflicts);
    for (const conflict of first.conflicts) expect(getIn(base, conflict.path)).toBe(conflict.base);
    expectSame(second.value, mergeChanges(base, theirs, ours).value, false);
    seen += first.conflicts.length;
  });
  expect(seen).toBeGreaterThan(50 * TIMES);
});

test.each(ORDERED_KIND_NAMES)(
  'in a %s, nothing is lost or doubled, and insertions keep their place',
  (kind) =>
    forSeeds(150, (make, random) => {
      const base = containerOf(
        kind,
        range(make.pick([0, 3, 8, 100])).map(() => [make.name(), make.leaf()]),
      );
      const types = random(2) ? ['insert', 'remove'] : ['insert', 'remove', 'move'];
      const edits = [0, 1].map(() => make.edits(base, types, 6, ({ path }) => path.length === 1));
      const sides = edits.map((some) => applyEdits(base, some));
      const [old, ours, theirs] = [base, ...sides].map(namesOf);
      const merged = namesOf(mergeChanges(base, ...sides, { prefer: make.pick(['ours', 'theirs']) }).value);

      const kept = old.filter((name) => ours.includes(name) && theirs.includes(name));
      const added = [ours, theirs].map((side) => side.filter((name) => !old.includes(name)));
      expect([...merged].sort()).toEqual([...kept, ...added.flat()].sort());
      if (types.includes('move')) return;
      [ours, theirs].forEach((side, i) => {
        const counts = (name) => kept.includes(name) || added[i].includes(name);
        expect(merged.filter(counts)).toEqual(side.filter(counts));
      });
    }),
);

test.each(ORDERED_KIND_NAMES)('in a %s, one side may reorder while the other edits and removes', (kind) =>
  forSeeds(100, (make) => {
    const base = containerOf(
      kind,
      range(make.pick([3, 8, 100])).map(() => [make.name(), make.leaf()]),
    );
    const moved = applyEdits(base, make.edits(base, ['move'], 8));
    const edits = make.edits(base, ['set', 'remove'], 6, ({ type }) => type !== 'insert');
    const edited = applyEdits(base, edits);
    for (const { value } of [mergeChanges(base, moved, edited), mergeChanges(base, edited, moved)])
      expectSame(value, applyEdits(moved, edits));
  }),
);

test('a deep patch leads there and back, also as saved text and on a copy', () =>
  forSeeds(400, (make) => {
    const before = make.document();
    const after = applyEdits(before, make.edits(before, undefined, 10));
    expect(diffDeep(before, copyOf(before))).toEqual([]);
    for (const patch of [diffDeep(before, after), copyOf(diffDeep(before, copyOf(after)))]) {
      expectSame(applyPatch(before, patch), after);
      expectSame(applyPatch(copyOf(before), patch), after);
      expectSame(applyPatch(after, invertPatch(patch)), before);
    }
  }));

test('undoing all of mine leaves exactly theirs, and redoing all changes nothing', () =>
  forSeeds(300, (make, random) => {
    const base = make.document();
    const [mine, others] = [[], []];
    let history = SharedHistory.of(base);
    for (let turn = 0; turn < 12; turn++) {
      const isMine = random(2) === 0;
      const edits = make.edits(history.present, undefined, 2, apartFrom(isMine ? others : mine));
      (isMine ? mine : others).push(...edits);
      const next = applyEdits(history.present, edits);
      history = isMine
        ? history.record(next, { group: make.pick([undefined, 'typing']) })
        : history.absorb(random(3) ? next : copyOf(next));
    }
    const undone = history.undo(Infinity);
    expectSame(undone.present, applyEdits(base, others), false);
    expect(undone.redo(Infinity).present).toBe(history.present);
  }));

test('whatever others do to the same things, their changes outlast my undos', () =>
  forSeeds(300, (make) => {
    const base = make.document();
    const history = SharedHistory.of(base).update((state) =>
      applyEdits(state, make.edits(state, NO_MOVES, 8)),
    );
    const edit = make.edit(history.present, ['set', 'remove']);
    const undone = history.absorb(applyEdits(history.present, [edit])).undo().present;
    if (edit.type === 'insert') return;
    const find = (state) =>
      edit.path.reduce((value, name) => value && new Map(entriesOf(value)).get(name), state);
    expect(find(undone)).toBe(edit.type === 'set' ? edit.value : undefined);
  }));

test('with nothing absorbed, the versions are those of an UndoHistory', () =>
  forSeeds(100, (make, random) => {
    const [base, limit] = [make.document(2), make.pick([undefined, 0, 1, 4])];
    let histories = [UndoHistory, SharedHistory].map((Kind) => Kind.of(base, { limit }));
    for (let turn = 0; turn < 40; turn++) {
      const next = applyEdits(histories[0].present, make.edits(histories[0].present));
      const options = { group: make.pick([undefined, 1, 1]), label: make.pick([undefined, `step ${turn}`]) };
      const count = random(4);
      const act = make.pick([
        ...Array(5).fill((history) => history.record(next, options)),
        (history) => history.undo(count),
        (history) => history.redo(count),
        (history) => history.jump(count),
        (history) => (turn % 7 ? history.withLimit(count + 2) : history.clear()),
      ]);
      histories = histories.map(act);
      const [plain, shared] = histories;
      for (const member of [
        'present',
        'index',
        'size',
        'limit',
        'canUndo',
        'canRedo',
        'undoLabel',
        'redoLabel',
      ])
        expect(shared[member]).toBe(plain[member]);
      expect([...shared.labels]).toEqual([...plain.labels]);
      expect(plain.labels.size).toBe(plain.size - 1);
    }
  }));

test('clients that sync through a server converge', () =>
  forSeeds(80, (make, random) => {
    let server = make.document();
    const clients = range(3).map(() => ({
      synced: copyOf(server),
      history: SharedHistory.of(copyOf(server)),
    }));
    function sync(client) {
      const news = copyOf(server);
      client.history = client.history.absorb(mergeChanges(client.synced, client.history.present, news).value);
      server = applyPatch(server, copyOf(diffDeep(news, client.history.present)));
      client.synced = client.history.present;
    }
    for (let turn = 0; turn < 40; turn++) {
      const client = make.pick(clients);
      const { history } = client;
      const choice = random(6);
      if (choice === 0) client.history = history.undo();
      else if (choice === 1) client.history = history.redo();
      else if (choice === 2) sync(client);
      else client.history = history.update((state) => applyEdits(state, make.edits(state)));
    }
    [...clients, ...clients].forEach(sync);
    for (const { history } of clients) expectSame(history.present, server);
  }));
