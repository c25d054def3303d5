import { testRule } from './rule-suite.js';

const KEEP = 'Keep the result, as in `const next = ';
const NOT_YET = 'is not a draft until it is read';

const ZUSTAND = `import { createStore } from 'zustand';
import { immer as middleware } from 'zustand/middleware/immer';
const store = createStore<State>()(middleware(() => state));`;

/** A case whose fix assigns `call` to `place`, in the code that `around` makes of it. */
const assigned = (place, call, around = (code) => `${code};`) => [
  around(call),
  `as in \`${place} = `,
  around(`${place} = ${call}`),
];

testRule('no-discarded-result', {
  valid: [
    // The result is used, or is dropped on purpose.
    'const next = list.push(1);',
    'void list.push(1);',
    '[1].forEach((n) => void list.push(n));',
    'console.log(list.push(1));',
    'list.push(1).forEach(console.log);',
    'if (list.push(1)) {}',
    'list.push(1) ? 1 : 2;',
    'state.maybe?.push(1) && console.log(1);',
    'for (; state.maybe?.pop(); ) {}',
    'const next = (console.log(1), list.push(1));',
    'const add = (n: number) => list.push(n);',
    'function add() { return list.push(1); }',
    'const all = [1].map((n) => list.push(n));',
    'const next = (() => list.push(1))();',
    'state.lists.update(0, (inner) => inner.push(1)).size;',
    'declare function run(task: () => unknown): void; run(() => list.push(1));',
    'declare function run<T>(task: () => T): T; run(() => list.push(1));',
    'declare function run(task: (() => void) | (() => List<number>)): void; run(() => list.push(1));',
    '[1].forEach(() => { function inner() { return list.push(1); } });',
    "Toolkit.createSlice({ name: 'a', initialState: list, reducers: { add: (numbers) => numbers.push(1) } });",
    `${ZUSTAND} store.setState((old) => setIn(old, ['list', 0], 1));`,
    'declare function update(recipe: (all: Immer.Draft<List<number>>) => void): void; update((all) => all.push(1));',
    'declare function update(recipe: (all: Draft<List<number>>) => void): void; update((all) => all.filter(Boolean));',

    // These make no version.
    'list.forEach(console.log); list.toArray(); list.toBuilder(); List.of(1);',
    'state.lists.get(0); state.lists.first(); state.lists.find(Boolean); state.lists.reduce((a) => a);',
    "getIn(state, ['list']); current(draft);",

    // These write in place.
    "draft.list.push(1); draft.byId.remove(id); draft.set.add(row); draft.rows.get(0)!.notes.push('a');",
    'draft.maybe?.push(1); draft.lists.forEach((inner) => inner.push(1));',
    'draft.lists.pop(); draft.lists.shift()?.push(1); draft.lists.splice(0, 1);',
    "draft.history.undo().redo(); draft.history.present.notes.push('a'); draft.history.update((each) => { each.notes.pop(); });",
    'draft.history = draft.history.undo();',
    "import type { SharedHistory } from 'frostwork'; declare const shared: Draft<SharedHistory<Row>>; shared.absorb(row); shared.undo();",
    "setIn(draft, ['list', 0], 1); updateIn(draft.list, [0], () => 1); modifyIn(draft.rows.get(0)!, ['count'], () => 1);",
    "removeIn(immer, ['maybe']); mergeDeep(toolkit, {}); applyPatch(draft, []); mergeDeep(draft.history.present, {});",
    "setIn(draft.array[0].tags, [0], 'a'); removeIn(immer.array, [0]); const { tags } = draft.array[0]; removeIn(tags, [0]);",
    'declare const maps: Draft<{ a: Map<string, number> }>; applyPatch(maps.a, []);',
    'function patch<S extends State>(all: Draft<S>, anything: any) { applyPatch(all, []); applyPatch(anything, []); }',
    'draft.maybe ??= List.empty(); draft.maybe.push(1);',
    'const numbers = draft.list; numbers.push(1);',
    'const { list: numbers } = draft; numbers.push(1);',
    '(flag ? draft.list : draft.maybe!).push(1);',
    'const some = draft.list.filter(Boolean); some.push(1); draft.list = some;',
    'draft.rows.filter(Boolean).forEach((each) => (each.done = true));',
    'declare const groups: Draft<Dictionary<string, List<number>>>; const group = groups.get(id, List.of(0)); group.push(1); groups.set(id, group);',
    'builder.push(row).reverse(); builder.clone(); Dictionary.builder().set(1, 2); SortedSet.builder().add(1);',
    'state.lists.toBuilder().pop();',
    'const next = list.withBuilder((numbers) => numbers.push(1));',
    'const next = produce(state, (all) => all.list.push(1));',
    'function add<T>(all: Draft<List<T>>, item: T) { all.push(item); }',
    'function add<S extends State>(all: Draft<S>) { all.list.clear(); }',
    "import { createSlice } from 'frostwork/toolkit'; createSlice({ name: 'a', initialState: state, reducers: { add(all) { all.list.push(1); } } });",
    "import { createEntityAdapter } from 'frostwork/toolkit'; createEntityAdapter<Row>().addOne({ entities: draft.byId }, row);",
    "import { useUndoHistory } from 'frostwork/react'; useUndoHistory(list).undo();",

    // These are not ours.
    "Immutable.List([1]).push(2); Immutable.setIn({ a: 1 }, ['a'], 2); Immutable.OrderedSet().add(1);",
    'Immer.produce(state, () => {}); immer.array.push(row); new Set().add(1);',
    "{ class List { get [Symbol.toStringTag]() { return 'List' as const; } push() { return this; } } new List().push(); }",
    '{ const setIn = (all: State) => all; setIn(state); }',
    'declare const logged: List<number> & { log(): List<number> }; logged.log();',
    'declare const anything: any; anything.push(1);',
  ],
  invalid: [
    // Every kind, and every way to reach one.
    ['list.push(1);', `${KEEP}list.push(…)\``],
    ['list.pop(); list.slice(1); list.withBuilder(() => {});', [KEEP, KEEP, KEEP]],
    ['byId.set(id, row); state.byRow.remove(row); SortedDictionary.empty().clear();', [KEEP, KEEP, KEEP]],
    [
      'set.add(row); names.filter(Boolean); OrderedSet.of(1).toggle(1); SortedSet.of(1).union([2]);',
      [KEEP, KEEP, KEEP, KEEP],
    ],
    ['history.undo(); history.record(row);', [KEEP, KEEP]],
    ['builder.freeze();', KEEP],
    ['list.push(1); // CommonJS', KEEP],
    ['list.map(String);', 'or use `forEach`'],
    ["state.maybe?.push(1); list['push'](1); list.push?.(1);", [KEEP, KEEP, KEEP]],
    ['list.push(1) as unknown; list.push(1)!; await list.push(1);', [KEEP, KEEP, KEEP]],
    ['type Numbers = Readonly<List<number>>; declare const numbers: Numbers; numbers.push(1);', KEEP],
    ["import { List as Sequence } from 'frostwork'; Sequence.of(1).push(2);", KEEP],
    ['function add<L extends List<number>>(all: L) { all.push(1); }', KEEP],
    ["function add<S extends State>(all: S['list']) { all.push(1); }", KEEP],
    ['declare const either: List<number> | HashSet<number>; either.clear();', KEEP],
    ['declare const either: List<number> & { name: string }; either.clear();', KEEP],
    ['declare const all: Immer.Immutable<State>; all.list.push(1);', KEEP],
    ["draft.history.past.last()!.notes.push('a');", KEEP],
    [`list\n  .push(1)\n  .push(2);`, '`const next = ….push(…)`'],

    // Functions.
    ["setIn(state, ['list', 0], 1);", `${KEEP}setIn(…)\``],
    [
      'removeIn(state.array, [0]); mergeDeep(immer.history.present, {}); mergeDeep(current(draft), {});',
      [KEEP, KEEP, KEEP],
    ],
    ['removeIn(draft.maybe ?? list, [0]);', KEEP],
    ['produce(draft, () => {}); share(draft, draft);', [KEEP, KEEP]],
    ["import { createNextState } from 'frostwork/toolkit'; createNextState(state, () => {});", KEEP],
    [
      "updateIn(state, ['list', 0], () => 1); modifyIn(list, [0], () => 1); removeIn(list, [0]);",
      [KEEP, KEEP, KEEP],
    ],
    ['mergeDeep(state, {}); applyPatch(list, []); share(state, state);', [KEEP, KEEP, KEEP]],
    ['produce(state, () => {});', KEEP],
    ['const clear = produce((all: Draft<State>) => all.list.clear()); clear(state);', KEEP],
    [
      "import * as F from 'frostwork'; const put = F.setIn; put(list, [0], 1); F.removeIn(list, [0]);",
      [KEEP, KEEP],
    ],

    // Callbacks whose result goes nowhere.
    ['[1].forEach((n) => list.push(n));', KEEP],
    ['state.lists.forEach((inner) => inner.push(1));', KEEP],
    ['draft.lists.forEach((inner) => inner.filter(Boolean));', KEEP],
    ['Object.values(immer.groups).forEach((inner) => inner.push(1));', KEEP],
    ['declare function each(visit: (all: List<number>) => void): void; each((all) => all.push(1));', KEEP],
    ['[1].forEach(function (n) { return list.push(n); });', KEEP],
    ['[1].map((n) => list.push(n)); Promise.resolve(1).then((n) => list.push(n));', [KEEP, KEEP]],
    ["setTimeout(() => history.undo()); addEventListener('click', () => history.undo());", [KEEP, KEEP]],
    ['(() => list.push(1))();', KEEP],
    ['const onDone: (() => void) | undefined = async () => list.push(1);', KEEP],
    ['<button onClick={() => history.undo()} />;', KEEP],

    // Fields of drafts.
    assigned('immer.list', 'immer.list.push(1)'),
    assigned('toolkit.byId', 'toolkit.byId.set(id, row)'),
    assigned('toolkit.history', 'toolkit.history.undo()'),
    assigned('immer.list', 'immer.list.push(1).reverse()'),
    assigned('immer.groups[id]', 'immer.groups[id].push(1)'),
    assigned('immer.maybe', 'immer.maybe!.push(1)'),
    assigned('draft.list', 'draft.list.filter(Boolean)'),
    assigned('draft.set', 'draft.set.union([row])'),
    assigned('immer.list', 'setIn(immer.list, [0], 1)'),
    assigned(
      'all.list',
      'all.list.push(1)',
      (code) =>
        `Toolkit.createSlice({ name: 'a', initialState: state, reducers: { add(all) { ${code}; } } });`,
    ),
    assigned('immer.list', 'immer.list.push(1)', (code) => `flag ? ${code} : 0;`),
    assigned('immer.list', 'immer.list.push(1)', (code) => `${code}, console.log(1);`),
    assigned('immer.list', 'immer.list.pop()', (code) => `for (; flag; ${code}) {}`),
    ['flag && immer.list.push(1);', 'immer.list = ', 'flag && (immer.list = immer.list.push(1));'],
    [
      '[1].forEach((n) => immer.list.push(n));',
      'immer.list = ',
      '[1].forEach((n) => void (immer.list = immer.list.push(n)));',
    ],
    [
      `${ZUSTAND} store.setState((all) => all.list.push(1));`,
      'all.list = ',
      `${ZUSTAND} store.setState((all) => void (all.list = all.list.push(1)));`,
    ],
    assigned('immer.maybe', '(immer.maybe ??= List.of(0)).push(1)'),

    // Variables and fields of `this`.
    assigned('all', 'all.push(1)', (code) => `let all = list; ${code}; console.log(all);`),
    assigned('all', 'all.push(1)', (code) => `let all = list; function add() { ${code}; }`),
    assigned('this.all', 'this.all.push(1)', (code) => `class A { all = list; add() { ${code}; } }`),
    assigned('this.#all', 'this.#all.push(1)', (code) => `class A { #all = list; add() { ${code}; } }`),

    // An assignment would not compile, or would only hide the mistake.
    ['state.list.push(1);', KEEP],
    ['let all = state.list; all.push(1);', KEEP],
    ['function add(all: List<number>) { all.push(1); return all; }', KEEP],
    ['let [all] = [list]; all.push(1); console.log(all);', KEEP],
    ['for (let all of state.lists) { all.push(1); console.log(all); }', KEEP],
    [
      'class A { readonly a = list; get b() { return list; } add() { this.a.push(1); this.b.push(1); } }',
      [KEEP, KEEP],
    ],
    ["immer.list.concat(['a']);", KEEP],
    ['immer.groups[String(Math.random())].push(1);', KEEP],
    ['immer.maybe?.push(1);', 'immer.maybe = '],
    ["immer.history.present.notes.push('a'); immer.rows.get(0)!.notes.push('a');", [KEEP, KEEP]],
    ['declare let either: List<number> | number[]; function add() { either.push(1); }', KEEP],
    ['declare let either: List<Row> | ListBuilder<Row>; function add() { either.push(row); }', KEEP],
    ['immer.list.push(1) satisfies unknown;', 'immer.list = '],

    // A collection that is not a draft yet.
    [
      '{\n  (draft.maybe ??= List.empty()).push(1);\n}',
      '`draft.maybe ??= …; draft.maybe.push(…)`',
      '{\n  draft.maybe ??= List.empty();\n  draft.maybe.push(1);\n}',
    ],
    [
      '{ (draft.groups[id] ||= List.of(0)).push(1); }',
      NOT_YET,
      '{ draft.groups[id] ||= List.of(0);\ndraft.groups[id].push(1); }',
    ],
    ['{ (draft.list = List.of(0)).push(1); }', NOT_YET, '{ draft.list = List.of(0);\ndraft.list.push(1); }'],
    ['if (flag) (draft.maybe ??= List.empty()).push(1);', NOT_YET],
    ['(draft.maybe ?? list).pop(); (draft.history ?? history).undo();', [NOT_YET, NOT_YET]],
    ['(draft.maybe ?? List.empty<number>()).push(1);', NOT_YET],
    ['const all = (draft.maybe ??= List.empty<number>()); all.push(1);', NOT_YET],
    [
      'declare const groups: Draft<Dictionary<string, List<number>>>; groups.get(id, List.of(0)).push(1);',
      NOT_YET,
    ],

    // A write to what was derived from a draft.
    ['draft.list.filter(Boolean).sort();', '`state.items = draft.list.filter(…); state.items.sort(…)`'],
    ['draft.list.slice(1).pop();', 'state.items.pop(…)'],
  ],
});
