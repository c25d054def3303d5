import { expectAssignable, expectError, expectNotAssignable, expectType } from 'tsd';
import {
  applyPatch,
  type Collection,
  type DictionaryChange,
  diff,
  getIn,
  type HashSet,
  type HashSetChange,
  invertPatch,
  mergeDeep,
  OrderedSet,
  type OrderedSetChange,
  setIn,
  SortedDictionary,
  SortedSet,
  toJS,
} from 'frostwork';
import {
  type Draft,
  type OrderedSetDraft,
  produce,
  type SortedDictionaryDraft,
  type SortedSetDraft,
} from 'frostwork/immer';
import { stringify } from 'frostwork/serialize';

interface Message {
  readonly text: string;
}

declare const timeline: SortedDictionary<number, Message>;
const scores = SortedSet.from([1, 2], { compare: (a, b) => b - a });
const tags = OrderedSet.of('a', 'b');

expectType<SortedDictionary<string, number>>(SortedDictionary.fromObject({ a: 1 }));
expectType<[number, Message] | undefined>(timeline.floor(1));
expectType<SortedDictionary<number, Message>>(timeline.range({ from: 1 }).set(1, { text: '' }).slice(1));
expectType<SortedDictionary<number, string>>(timeline.map(({ text }) => text));
expectError(timeline.range({ from: 'a' }));
expectError(SortedSet.from([1], { compare: (a: number, b: number) => a > b }));

expectType<number | undefined>(scores.higher(1));
expectType<SortedSet<number>>(scores.add(1).intersection([1]).removeAt(0).clear());
expectType<OrderedSet<string | number>>(tags.union([1]));
expectType<OrderedSet<'a'>>(tags.filter((tag) => tag === 'a'));
expectType<OrderedSet<number>>(tags.map((tag) => tag.length));
expectType<OrderedSet<string>>(tags.toBuilder().insert(0, 'c').sort().freeze());
expectAssignable<Collection[]>([timeline, scores, tags]);
expectAssignable<SortedSet<number>>(SortedSet.empty());
expectNotAssignable<HashSet<string>>(tags);

expectType<DictionaryChange<number, Message>[]>(diff(timeline, timeline));
expectType<HashSetChange<number>[]>(diff(scores, scores));
expectType<OrderedSetChange<string>[]>(invertPatch(diff(tags, tags)));
expectType<OrderedSet<string>>(applyPatch(tags, diff(tags, tags)));
expectType<SortedSet<number>>(applyPatch(scores, []));

const state = { timeline, scores, tags };
expectType<string | undefined>(getIn(state, ['timeline', 1, 'text']));
expectError(setIn(state, ['timeline', 1, 'text'], 5));
expectType<typeof state>(mergeDeep(state, { timeline }));
expectType<{ timeline: Map<number, { text: string }>; scores: number[]; tags: string[] }>(
  toJS(state, { dictionaries: 'Map', sets: 'array' }),
);
expectType<string>(stringify(state, { comparers: { descending: (a: number, b: number) => b - a } }));

expectType<{
  timeline: SortedDictionaryDraft<number, Message>;
  scores: SortedSetDraft<number>;
  tags: OrderedSetDraft<string>;
}>(null! as Draft<typeof state>);
expectType<typeof state>(
  produce(state, (draft) => {
    draft.timeline.floor(1)![1].text = 'edited';
    draft.timeline = draft.timeline.range({ from: 1 });
    draft.timeline = SortedDictionary.empty();
    draft.scores = SortedSet.of(1);
    draft.tags = OrderedSet.empty();
    expectType<void>(draft.tags.move(0, 1));
    expectType<number[]>(toJS(draft.scores, { sets: 'array' }));
  }),
);

declare const byTime: SortedDictionary<readonly [time: number, id: string], Message>;
expectType<typeof byTime>(byTime.range({ from: [1], to: [2, 'a'] }));
expectError(byTime.range({ from: ['a'] }));
