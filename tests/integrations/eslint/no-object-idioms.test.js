import { testRule } from './rule-suite.js';

/** A case whose message shows `fixed`, which is also its fix. */
const fixes = (code, fixed, note = '') => [
  `void (${code});${note}`,
  `Write \`${fixed}\`.`,
  `void (${fixed});${note}`,
];
const LOOSE = ' // loose';

testRule('no-object-idioms', {
  valid: [
    'Object.keys(state); Object.values(state.groups); Object.entries(draft); Object.assign(draft, { list });',
    'Object.keys(byId.toObject()); Object.fromEntries(byId); Object.freeze(list); Object.is(list, list);',
    "id in state.groups; state.groups[id]; state['list']; state.array[0]; for (const key in state) {}",
    'const copy = { ...state, list }; const items = [...list]; Math.max(...list);',
    'const [first, ...others] = list; const { size } = list; const { list: numbers, ...rest } = state;',
    "list['size']; list[Symbol.iterator](); Symbol.iterator in list; const { ['size']: size } = list;",
    "declare const end: 'first' | 'last'; list[end]();",
    'function read<K extends keyof List<number>>(key: K) { return list[key]; }',
    "declare const result: List<number> | { error: string }; 'error' in result; 'size' in result;",
    'class A { #own = 1; static is(value: List<number> | A) { return #own in value; } }',
    'declare const either: List<number> | number[]; if (Array.isArray(either)) either[0];',
    'function keys<T extends object>(value: T) { return Object.keys(value); }',
    'function keys<T extends object>(value: T) { return produce(value, (all) => void Object.keys(all as Draft<T> & object)); }',
    'function copy<T extends { id: string }>(value: Draft<T>) { return { ...value }; }',
    'function loop<T>(value: Draft<T>) { for (const key in value) {} }',
    'Object.keys(history); id < id; Object.keys.call(null, {});',
    'Object.keys(Immutable.List()); id in Immutable.Map(); ({ ...Immutable.OrderedSet() });',
    "{ class List { get [Symbol.toStringTag]() { return 'List' as const; } } Object.keys(new List()); }",
    '{ const Object = { keys: (all: List<number>) => all.keys() }; Object.keys(list); }',
  ],
  invalid: [
    fixes('Object.keys(byId)', 'Array.from(byId.keys())'),
    fixes('Object.values(byId)', 'Array.from(byId.values())', ' // CommonJS'),
    fixes('Object.entries(draft.byId)', 'Array.from(draft.byId.entries())'),
    fixes('Object.values(immer.list)', 'Array.from(immer.list.values())'),
    fixes('Object.values(toolkit.set)', 'Array.from(toolkit.set.values())'),
    fixes('Object.keys(builder)', 'Array.from(builder.keys())'),
    fixes('Object.keys(byId).length', 'byId.size'),
    fixes('Object.values(state.maybe ?? list)', 'Array.from((state.maybe ?? list).values())'),
    [
      'const { keys } = Object; keys(byId);',
      '`Object.keys`',
      'const { keys } = Object; Array.from(byId.keys());',
    ],
    [
      'function ids<D extends Dictionary<string, Row>>(all: D) { return Object.keys(all); }',
      'A dictionary',
      'function ids<D extends Dictionary<string, Row>>(all: D) { return Array.from(all.keys()); }',
    ],
    [
      'declare const either: Dictionary<string, Row> | Record<string, Row>; Object.keys(either);',
      'either.keys()',
    ],
    ['Object.values(state.maybe ?? {});', '.values()'],
    ['Object.keys(/* all */ byId);', 'byId.keys()'],
    ['console.log(1)\nObject.keys(flag ? byId : byId).length', '.size'],

    ['Object.assign(draft.byId, { a: row });', '`draft.byId.merge(fields)`'],
    ['Object.assign(immer.byId, byId);', '`immer.byId = immer.byId.merge(fields)`'],
    ['Object.assign({}, byId, list);', ['`byId.toObject()`', '`list.toArray()`']],

    fixes('id in byId', 'byId.has(id)'),
    fixes("'size' in draft.byId", "draft.byId.has('size')"),
    fixes('id in names', 'names.has(id)'),
    fixes('Object.hasOwn(byId, id)', 'byId.has(id)'),
    fixes('byId.hasOwnProperty(id)', 'byId.has(id)'),
    ['!(id in byId);', '`in`', '!(byId.has(id));'],
    ['0 in list;', '`index < list.size` or `list.includes(value)`'],
    ['declare const either: Dictionary<string, Row> | Record<string, Row>; id in either;', 'either.has(id)'],

    ['for (const key in byId) {}', '`for (const key of byId.keys())`', 'for (const key of byId.keys()) {}'],
    ['for (const index in draft.list) {}', '`for…in`', 'for (const index of draft.list.keys()) {}'],
    ['for (const key in state.maybe) {}', '`for…in`'],

    fixes('byId[id]', 'byId.get(id)', LOOSE),
    fixes("toolkit.byId['a']", "toolkit.byId.get('a')", LOOSE),
    fixes('list[0]', 'list.get(0)', LOOSE),
    fixes('state.maybe?.[0]', 'state.maybe?.get(0)', LOOSE),
    ['names[id]; // loose', '`names.has(id)`'],
    ['new byId[id](); // loose', '`byId.get(id)`'],
    ['declare const either: List<number> | number[]; either[0]; // loose', '`either.get(0)`'],
    ['draft.byId[id] = row; // loose', '`draft.byId.set(id, …)`', 'draft.byId.set(id, row); // loose'],
    ['builder[0] = row; // loose', '`builder.set(0, …)`', 'builder.set(0, row); // loose'],
    ['delete draft.byId[id]; // loose', '`draft.byId.remove(id)`', 'draft.byId.remove(id); // loose'],
    ['delete draft.list[0]; // loose', '`draft.list.removeAt(0)`'],
    ['immer.byId[id] = row; // loose', '`immer.byId = immer.byId.set(id, …)`'],
    ['names[id] = true; // loose', '`names = names.add(id)`'],
    ['draft.list[0]++; draft.list[0] += 1; [draft.list[0]] = [1]; // loose', ['.set(0', '.set(0', '.set(0']],
    ['const kept = (draft.byId[id] = row); // loose', '.set(id'],

    [
      'const next = { ...byId, [id]: row };',
      '`byId = byId.merge(fields)` to change it, or `byId.toObject()`',
    ],
    [
      'const copy = { ...draft.byId }; const other = { ...state.maybe };',
      ['draft.byId.toObject()', '.toArray()'],
    ],
    ['const Rows = (props: object) => null; <Rows {...byId} />;', 'an object spread'],
    ['const { size, ...rest } = byId;', '`byId = byId.remove(key)`'],
    [
      'declare const key: any; const { [key]: gone } = byId as typeof byId & Record<string, Row>;',
      '.get(key)`',
    ],
    ['const { list: { ...rest } } = state;', 'removeAt(index)'],
    ['let rest; ({ ...rest } = draft.byId);', '`draft.byId.remove(key)`'],
  ],
});
