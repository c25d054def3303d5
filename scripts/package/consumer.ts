// A user's program, on every entry that needs no peer. It is compiled and run against the installed package.
import { Dictionary, HashSet, List, OrderedDictionary, UndoHistory } from 'frostwork';
import { applyPatch, diff, getIn, ignoreCase, setIn, toJS, type ListBuilder } from 'frostwork';
import { undo, undoable } from 'frostwork/redux';
import { parse, stringify } from 'frostwork/serialize';
import { equalityTester } from 'frostwork/testing';

function same<T>(actual: T, expected: T): void {
  const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value));
  if (got !== wanted) throw new Error(`expected ${wanted}, got ${got}`);
}

const numbers = List.range(0, 50_000);
const edited = numbers.slice(7).concat(numbers).insert(1000, -1);
same([edited.size, edited.get(1000), edited.get(1001), numbers.get(1000)], [99_994, -1, 1007, 1000]);
same(applyPatch(numbers, diff(numbers, edited)).equals(edited), true);

const builder: ListBuilder<number> = numbers.toBuilder();
const removed = builder.removeAll((n) => n >= 3);
same([removed, builder.freeze().toArray()], [49_997, [0, 1, 2]]);

const byName = Dictionary.from(numbers.map((n): [string, number] => [`key ${n}`, n]));
same([byName.remove('key 1').size, byName.get('key 49999')], [49_999, 49_999]);
same(HashSet.from(['a', 'A'], { comparer: ignoreCase }).size, 1);

const tasks = OrderedDictionary.fromObject({ wash: { done: false }, dry: { done: false } }).move(1, 0);
same([tasks.keyAt(0), getIn(setIn(tasks, ['wash', 'done'], true), ['wash', 'done'])], ['dry', true]);
// @ts-expect-error: were the types lost, this would compile
getIn(tasks, ['wash', 'finished']);

// The other entries must use the classes of the main one.
const reducer = undoable((log: List<string> = List.empty(), action: { type: string }) =>
  action.type === 'add' ? log.push('entry') : log,
);
const history = reducer(reducer(undefined, { type: 'start' }), { type: 'add' });
const loaded = parse<typeof history>(stringify(history));
same([loaded instanceof UndoHistory, loaded.present instanceof List], [true, true]);
same([toJS(loaded.present), toJS(reducer(loaded, undo()).present)], [['entry'], []]);

const matcher = { equals: Object.is };
same(equalityTester.call(matcher, List.of(1, 2), List.of(1).push(2), []), true);
same(equalityTester.call(matcher, List.of(1, 2), List.of(1, 3), []), false);
