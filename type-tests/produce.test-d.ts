import { nothing } from 'immer';
import { useState } from 'react';
import { expectAssignable, expectError, expectNotAssignable, expectType } from 'tsd';
import { create } from 'zustand';
import { Dictionary, HashSet, ignoreCase, List, OrderedDictionary, UndoHistory } from 'frostwork';
import type { OrderedSet, SharedHistory, SortedDictionary, SortedSet } from 'frostwork';
import { current, original, produce } from 'frostwork/immer';
import type {
  DictionaryDraft,
  Draft,
  HashSetDraft,
  ListDraft,
  OrderedDictionaryDraft,
  UndoHistoryDraft,
} from 'frostwork/immer';
import { useUndoHistory } from 'frostwork/react';

interface Card {
  readonly id: string;
  readonly done: boolean;
  readonly tags: HashSet<string>;
}
interface Board {
  readonly columns: OrderedDictionary<string, { readonly cards: List<Card> }>;
  readonly byId: Dictionary<string, Card>;
  readonly archive: List<Card>;
  readonly notes: readonly string[];
  readonly pair: readonly [List<number>, string];
  readonly native: ReadonlyMap<string, List<Card>>;
  readonly editing?: Card | undefined;
  readonly history: UndoHistory<List<Card>>;
  readonly created: Date;
}
declare const board: Board;
declare const card: Card;
declare const cards: List<Card>;

expectType<Board>(
  produce(board, (draft) => {
    expectType<ListDraft<Card>>(draft.archive);
    expectType<DictionaryDraft<string, Card>>(draft.byId);
    expectType<OrderedDictionaryDraft<string, { readonly cards: List<Card> }>>(draft.columns);
    expectType<HashSetDraft<string>>(draft.archive.get(0)!.tags);
    expectType<ListDraft<number>>(draft.pair[0]);
    expectType<ListDraft<Card> | undefined>(draft.native.get('a'));
    expectType<UndoHistoryDraft<List<Card>>>(draft.history);
    expectType<Date>(draft.created);

    const from = draft.columns.get('todo')!.cards;
    const moved = from.get(0)!;
    expectType<void>(from.removeAt(0));
    expectType<void>(draft.archive.push(moved, card, { id: 'new', done: false, tags: HashSet.empty() }));
    moved.done = true;
    moved.tags.add('moved');
    draft.notes.push('moved');
    draft.editing = draft.byId.get('a');
    draft.byId.set('a', { ...moved, done: false });
    draft.columns.set('new', { cards: List.empty() });
    draft.columns.set('old', { cards: from });
    for (const [, column] of draft.columns) column.cards.forEach((each) => (each.done = true));

    draft.archive = List.empty();
    draft.archive = cards;
    draft.archive = List.of(card);
    draft.archive = draft.archive.filter((each) => !each.done);
    draft.archive = draft.archive.map((each) => ({ ...each, done: true }));
    draft.archive = draft.archive.map((each) => each);
    draft.archive = draft.archive.slice(1).concat(from, [card]);
    draft.byId = Dictionary.empty();
    draft.byId = draft.byId.filter((each) => each.done);
    draft.columns = OrderedDictionary.empty();
    moved.tags = HashSet.empty();
    moved.tags = moved.tags.union(['a']);
    draft.history = draft.history.record(current(draft.archive));

    expectType<List<Card>>(current(draft.archive));
    expectType<List<Card>>(original(draft).archive);
    expectAssignable<Board>(current(draft));
    expectNotAssignable<List<Card>>(draft.archive);
    expectError((draft.archive = draft.archive.push(card)));
    expectError(draft.archive.push('card'));
    expectError((draft.archive = List.of(1)));
    expectError(draft.byId.get(1));
  }),
);

// A collection as the base, a write as the whole recipe, and a replacement.
expectType<List<Card>>(produce(cards, (draft) => draft.push(card)));
expectType<List<Card>>(produce(cards, (draft) => draft.filter((each) => each.done)));
expectType<List<Card>>(produce(cards, () => List.empty()));
expectType<Board>(produce(board, () => board));
declare const maybe: Card | undefined;
expectType<Card | undefined>(produce(maybe, (): typeof nothing => nothing));
expectError(produce(cards, () => 'cards'));
expectError(produce(cards, async () => {}));

// Recursive types, and elements whose drafts differ from them.
interface Tree {
  readonly children: List<Tree>;
  readonly path: readonly string[];
}
type Json = string | List<Json> | Dictionary<string, Json>;
declare const document: { tree: Tree; json: Json; byName: Record<string, List<number>> };
produce(document, (draft) => {
  draft.tree.children.get(0)!.children.get(0)!.path.push('leaf');
  draft.tree.children.push(document.tree);
  draft.tree.children = List.empty();
  draft.json = 'text';
  draft.byName.a.push(1);
  produce(draft.tree, (tree) => tree.children.clear());
});

// A type guard narrows.
produce(List.of<string | number>(1), (draft) => {
  expectType<ListDraft<string>>(draft.filter((each) => typeof each === 'string'));
});

// A write takes a T or its draft, in generic code too.
export function append<T>(list: List<T>, item: T): List<T> {
  return produce(list, (draft) => {
    draft.push(item, draft.get(0)!);
  });
}
export function put<K, V>(state: { table: Dictionary<K, V> }, key: K, value: V): { table: Dictionary<K, V> } {
  return produce(state, (draft) => draft.table.set(key, value));
}

// The curried form takes its type from where it is used, or from its draft.
const [, setBoard] = useState(board);
setBoard(produce((draft) => draft.archive.push(card)));
expectError(setBoard(produce((draft) => draft.archive.push(1))));
useUndoHistory(cards).set(produce((draft) => void (draft.get(0)!.done = true)));
create<{ cards: List<Card>; add(added: Card): void }>()((set) => ({
  cards,
  add: (added) => set(produce((draft) => draft.cards.push(added))),
}));

const finish = produce((draft: Draft<Board>, id: string) => {
  draft.byId.get(id)!.done = true;
});
expectType<Board>(finish(board, 'a'));
expectError(finish(card, 'a'));
expectType<List<Card>>(produce((draft, added: Card) => draft.push(added), cards)(undefined, card));
expectType<Board>(produce<Board>((draft) => draft.archive.clear())(board));

// What is taken out of a list can be put elsewhere, and an updater may just write.
declare const lists: {
  a: List<{ n: number }>;
  b: List<{ n: number }>;
  byId: Dictionary<string, { n: number }>;
};
produce(lists, ({ a, b, byId }) => {
  expectType<{ n: number } | undefined>(a.pop());
  expectType<{ n: number } | undefined>(a.shift());
  expectType<{ n: number }[]>(a.splice(0, 1));
  b.splice(0, 0, ...a.splice(1, 1));
  expectError(b.push(a.pop()));
  byId.modify('a', (row) => void row.n++);
});

// Only a shared history is amended.
declare const histories: { own: UndoHistory<List<Card>>; shared: SharedHistory<List<Card>> };
produce(histories, (draft) => void draft.shared.amend(draft.shared.present).amend(cards).cancelGroup());
expectError(produce(histories, (draft) => void draft.own.amend(cards)));

// A history is written in place, and may still be assigned.
declare const editor: { doc: UndoHistory<{ readonly title: string; rows: List<number> }> };
produce(editor, (draft) => {
  draft.doc.cancelGroup().present.title = 'a';
  draft.doc.update((doc) => doc.rows.push(1), { label: 'Add' });
  draft.doc.update((doc) => ({ ...doc, title: 'b' }));
  draft.doc = draft.doc.undo();
  draft.doc = editor.doc;
  expectType<typeof editor.doc>(current(draft.doc));
  expectError((draft.doc.present.title = 1));
});

// No member of a draft gives a snapshot of its own kind, as a write would that had kept the snapshot's type.
type Results<T> = {
  [Name in keyof T]: T[Name] extends (...args: never) => infer Result ? Result : never;
}[keyof T];
type Leaked<T> = Extract<Results<Draft<T>>, T>;
type Row = { readonly n: number };
declare const leaked:
  | Leaked<List<Row>>
  | Leaked<Dictionary<string, Row>>
  | Leaked<OrderedDictionary<string, Row>>
  | Leaked<SortedDictionary<string, Row>>
  | Leaked<HashSet<Row>>
  | Leaked<OrderedSet<Row>>
  | Leaked<SortedSet<Row>>;
expectAssignable<never>(leaked);

// A value may be given as it is or as a draft, and a callback gets drafts.
declare const trees: { list: List<Tree>; table: OrderedDictionary<string, Tree>; set: OrderedSet<Tree> };
produce(trees, ({ list, table, set }) => {
  for (const tree of [document.tree, list.get(0)!]) {
    expectType<void>(list.insert(list.indexOf(tree), tree));
    expectType<void>(table.setAt(0, tree));
    expectType<void>(set.toggle(tree));
    expectType<typeof set>(set.has(tree) ? set.difference([tree]) : set.slice(1));
  }
  list.removeAll((tree) => tree.path.pop());
  list.sort((a, b) => a.path.push() - b.path.push());
  table.sortBy((tree) => tree.path.pop());
  expectType<Draft<OrderedSet<string>>>(set.map((tree) => tree.path[0], { comparer: ignoreCase }));
  expectError(list.map((tree) => tree.path[0], { comparer: ignoreCase }));
  expectError(set.push(document.tree));
});
