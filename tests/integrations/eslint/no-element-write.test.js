import { testRule } from './rule-suite.js';

const LIST = 'list.update(index';
const DICTIONARY = 'dictionary.modify(key';
const SET = 'every version of the set';
const KEY = 'writes to a key';
const HISTORY = 'history.update(';

const HOOK = "import { useUndoHistory } from 'frostwork/react';";
const VIEW = "import { view } from 'frostwork/views';";

/** Cases that get one report each, with the same advice. */
const all = (advice, cases) => cases.map((code) => [code, advice]);

testRule('no-element-write', {
  valid: [
    // Drafts and builders.
    "draft.rows.get(0)!.done = true; draft.byId.get(id)!.tags.push('a'); draft.byRow.get(row)!.count++;",
    'draft.rows.forEach((each) => (each.done = true));',
    'for (const [, each] of draft.byId) each.done = true;',
    'for (const each of draft.rows.filter(Boolean).toArray()) each.done = true;',
    'draft.byId.values().next().value!.done = true; draft.byId.first()![1].done = true;',
    'declare const groups: Draft<Dictionary<string, List<Row>>>; groups.get(id, List.empty<Row>()).forEach((each) => (each.done = true));',
    '(draft.rows ?? List.empty()).forEach((each) => (each.done = true));',
    'builder.get(0)!.done = true; builder.itemRef(0).value = row; builder.forEach((each) => each.count++);',
    'produce(rows.get(0)!, (each) => void (each.done = true));',
    'rows.update(0, produce((each) => void (each.done = true)));',
    'history.update(produce((each) => void (each.done = true)));',
    'groupBy(draft.rows, (each) => each.id).get(id)!.get(0)!.done = true;',
    'List.from(immer.array).forEach(({ tags }) => tags.pop()); List.of(toolkit.array).get(0)!.pop();',
    'immer.array[0].done = true; immer.rows = rows; draft.history = history;',
    'draft.rows.some((each) => each.count++); draft.byId.removeAll((each) => each.tags.pop()); draft.rows.sort((a, b) => a.count++ - b.count);',
    'draft.rows.pop()!.done = true; draft.rows.splice(0, 1)[0].done = true;',
    'draft.rows.update(0, (each) => { each.count++; }); draft.byId.merge(byId, (mine) => { mine.count++; });',
    'for (const each of draft.set) each.done = true; draft.set.forEach((each, same) => each.count++ + same.count++);',
    'draft.history.present.count = 1; draft.history.undo().present.tags.pop(); draft.history.update((present) => { present.count = 1; });',
    'const { history: { present } } = draft; present.count = 1;',

    // Reads, and writes to copies.
    'const { done } = rows.get(0)!; const sorted = rows.get(0)!.tags.toSorted(); -rows.get(0)!.count;',
    'let done; done = rows.get(0)!.done; ({ done = rows.get(0)!.done } = row); ({ [rows.get(0)!.id]: done } = state.groups);',
    'state.groups[rows.get(0)!.id] = list; Object.assign({}, rows.get(0));',
    'const copy = { ...rows.get(0)! }; copy.done = true;',
    'const { id: _, ...rest } = rows.get(0)!; rest.done = true;',
    "const copy = { ...rows.get(0)!, tags: [...row.tags] }; copy.tags.push('a');",
    "const copy = { ...rows.get(0)! }; copy.tags = []; copy.tags.push('a');",
    "const copy = { ...rows.get(0)! }; Object.assign(copy, { tags: [] }); copy.tags.push('a');",
    "const copy = { ...rows.get(0)!, ...row }; copy.tags.push('a');",
    'structuredClone(rows.get(0)!).done = true;',
    'rows.toArray().sort(); rows.toArray()[0] = row; [...rows].reverse(); delete byId.toObject()[id];',
    'rows.get(0)!.tags.slice().sort(); [...rows.get(0)!.tags].pop(); rows.get(0)!.tags.filter(Boolean).pop();',
    'byId.first()![1] = row; for (const pair of byId) pair.reverse();',
    'const copies = rows.toArray(); copies[0] = { ...copies[0] }; copies[0].done = true;',
    'const copies = [...rows]; copies.unshift({ ...row }); copies[0].done = true;',
    'rows.toArray().map((each) => ({ ...each }))[0].done = true; Array.from(rows, (each) => ({ ...each }))[0].done = true;',
    '[rows.get(0)!, row][1].done = true;',
    'rows.reduce((sum, each) => ((sum.count += each.count), sum), { count: 0 }).count++;',
    'rows.sortBy((each) => [each.count], (a, b) => a.pop()! - b.pop()!);',
    'let each = rows.get(0)!; each = { ...each }; each.done = true;',
    'let each = byId.get(id); if (!each) { each = { ...row }; each.done = true; }',
    'let each = byId.get(id); if (!each) each = { ...row }; else each = { ...each }; each.done = true;',
    'rows.forEach((each) => { each = { ...each }; each.done = true; });',
    'rows.forEach((each) => { { const each = row; each.done = true; } });',
    'rows.forEach((...args) => args.pop());',
    'let a: Row = row, b: Row = row; a = b; b = a; a.done = true;',
    'declare const shelves: List<{ get(): Row }>; shelves.first()!.get().done = true;',
    'declare const stacks: List<{ push(): void }>; stacks.first()!.push();',
    'function finish(each: Row) { each.done = true; } globalThis.status = id;',

    // These are not ours.
    'Immutable.List([row]).get(0)!.done = true; new Map([[id, row]]).get(id)!.done = true;',
    '{ class List { get() { return row; } } new List().get().done = true; }',
    'const other = { present: row }; other.present.done = true;',
  ],
  invalid: [
    // Every way to write.
    ...all(LIST, [
      'rows.get(0)!.done = true;',
      'rows.get(0)!.done = true; // CommonJS',
      'rows.get(0)!.count++;',
      'rows.get(0)!.done ||= true;',
      "rows.get(0)!['done'] = true;",
      'delete (rows.get(0) as Partial<Row>)?.done;',
      '(rows.get(0)!.count as number) += 1;',
      "rows.get(0)!.owner.name = 'a';",
      "rows.get(0)!.tags[0] = 'a';",
      '[rows.get(0)!.count] = [1];',
      '[...rows.get(0)!.tags] = [id];',
      '({ count: rows.get(0)!.count = 1 } = row);',
      '({ count: rows.get(0)!.count } = row);',
      'for (rows.get(0)!.count of [1]) {}',
      "rows.get(0)?.tags.push('a');",
      'const sorted = rows.get(0)!.tags.sort();',
      'rows.get(0)!.due.setFullYear(2000);',
      'List.of(new Map<string, Row>()).first()!.delete(id);',
      'List.of(new Uint8Array(1)).first()!.fill(1);',
      'Object.assign(rows.get(0)!, { done: true });',
      "Reflect.set(rows.get(0)!, 'done', true);",
    ]),

    // Every way to be handed an element.
    ...all(LIST, [
      'rows.at(-1)!.done = true;',
      'rows.last()!.done = true;',
      'rows.find(Boolean)!.done = true;',
      'rows.filter(Boolean).first()!.done = true;',
      'rows.toArray()[0].done = true;',
      'rows.toArray().filter(Boolean).pop()!.done = true;',
      'rows.values().next().value!.done = true;',
      '[...rows][0].done = true;',
      'Array.from(rows)[0].done = true;',
      "getIn(rows, [0, 'owner'])!.name = 'a';",
      'immer.rows.get(0)!.done = true;',
      'current(draft).rows.get(0)!.done = true;',
      'function finish<T extends Row, L extends List<T>>(each: L) { each.get(0)!.done = true; }',
      'declare const either: List<Row> | Row[]; either.at(0)!.done = true;',
    ]),
    ...all(DICTIONARY, [
      'Immer.produce(state, (next) => { next.byId.get(id)!.done = true; });',
      'toolkit.byId.get(id)!.done = true;',
      'byId.get(id, row).done = true;',
      'byId.getAt(0)!.done = true;',
      'byId.entryAt(0)![1].done = true;',
      'byId.first()![1].done = true;',
      'SortedDictionary.from([[1, row]]).floor(1)![1].done = true;',
      'byId.toObject()[id].done = true;',
      'byId.asReadonlyMap().get(id)!.done = true;',
      'Object.values(byId.toObject())[0].done = true;',
      'for (const [, each] of Object.entries(byId.toObject())) each.done = true;',
      'const result = byId.tryGet(id); if (result.found) result.value.done = true;',
    ]),

    // Variables, patterns and loops.
    ...all(LIST, [
      'const each = rows.get(0); if (each) each.done = true;',
      "const each = rows.get(0)!, owner = each.owner; function rename() { owner.name = 'a'; }",
      'const each = flag ? rows.get(0)! : row; each.done = true;',
      'const each = rows.get(0) ?? row; each.done = true;',
      '(rows.get(0) as unknown as Draft<Row>).done = true;',
      'const { tags = [] } = rows.get(0)!; tags.pop();',
      "const { owner: first } = rows.get(0)!; first.name = 'a';",
      'const [first] = rows; first.done = true;',
      'const [, ...others] = rows; others[0].done = true;',
      'const { rows: [first] } = state; first.done = true;',
      'const { id: _, ...rest } = rows.get(0)!; rest.tags.pop();',
      'const copy = { ...rows.get(0)!, done: true }; copy.count = 1; copy.tags.pop();',
      'const held = { each: rows.get(0)! }; held.each.done = true;',
      'let first; [first] = rows; first.done = true;',
      'let found: Row | null = null; for (const each of rows) found = each; found!.done = true;',
      'interface Link { next?: Link } declare const links: List<Link>; let link = links.first()!; while (link.next) link = link.next; link.next = {};',
      'for (const each of rows) each.done = true;',
      'let each; for (each of rows.values()) each.done = true;',
      'for (const [, each] of rows.entries()) each.done = true;',
      'for (const each of List.of([row]).first()!) each.done = true;',
      'function finish([first]: List<Row>) { first.done = true; }',
    ]),
    ...all(DICTIONARY, [
      'for (const [, { tags }] of immer.byId) tags.pop();',
      'let each = byId.get(id); each ??= { ...row }; each.count++;',
      'let each = byId.get(id); if (!each) { each = { ...row }; } each.count++;',
      'let each = byId.get(id); if (each === undefined) each = { ...row }; each.count++;',
    ]),

    // Callbacks.
    ...all(LIST, [
      'rows.forEach((each) => (each.done = true));',
      'rows.map(function ({ tags }) { return tags.pop(); });',
      'rows.update(0, (each) => ((each.done = true), each));',
      'rows.reduce((sum, each) => sum + each.count++, 0);',
      'rows.sort((a, b) => a.count - b.count++);',
      'rows.binarySearch(row, (each) => each.count++);',
      'rows.sortBy((each) => each.tags.sort()[0]);',
      'rows.toArray().forEach((each) => each.count++);',
      'List.of([row]).first()!.forEach((each) => each.count++);',
      'Array.from(rows, (each) => each.count++);',
      'List.from(rows, (each) => each.count++);',
      'groupBy(rows, (each) => each.tags.pop());',
      'modifyIn(rows, [0], (each) => ((each.done = true), each));',
    ]),
    ...all(DICTIONARY, [
      'byId.modify(id, (each) => Object.assign(each, { done: true }));',
      'byId.merge(byId, (mine) => ((mine.done = true), mine));',
      'byId.sort(([, a], [, b]) => a.count++ - b.count);',
    ]),
    [`${VIEW} view((all: State) => all.rows).map((each) => each.count++);`, 'that the view reads'],

    // Sets, keys and histories.
    ...all(SET, [
      'set.find(Boolean)!.done = true;',
      'for (const each of immer.set) each.done = true;',
      'set.forEach((each) => each.tags.pop());',
      'OrderedSet.of(row).first()!.done = true;',
      'SortedSet.of(row).ceiling(row)!.done = true;',
    ]),
    ...all(KEY, [
      'for (const [key, value] of draft.byRow) key.done = value.done = true;',
      'draft.byRow.forEach((_, key) => key.count++);',
      'draft.byRow.some((_, key) => key.count++);',
      'for (const key of state.byRow.keys()) key.done = true;',
      'state.byRow.findKey(Boolean)!.done = true;',
    ]),
    ...all(HISTORY, [
      'history.present.count = 1;',
      'history.undo().present.tags.pop();',
      'toolkit.history.present.count = 1;',
      'const { history: { present } } = immer; present.count = 1;',
      'history.update((present) => ((present.count = 1), present));',
      `${HOOK} const { present } = useUndoHistory(row); present.count = 1;`,
      `${HOOK} const { set: put } = useUndoHistory(row); put((present) => ((present.count = 1), present));`,
    ]),
    ...all(LIST, ['history.past.last()!.count = 1;', 'draft.history.past.last()!.count = 1;']),
  ],
});
