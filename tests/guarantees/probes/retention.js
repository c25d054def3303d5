// For each way of dropping elements, how many of them survive a garbage collection once the source is gone.
import { setTimeout } from 'node:timers/promises';
import { Dictionary, HashSet, List, OrderedDictionary } from '../../../src/index';
import { range } from '../../support/sequences';

const times = (count, start, step) => range(count).reduce((target) => step(target), start);
const pushed = (objects) => objects.reduce((list, object) => list.push(object), List.empty());
const pairs = (objects) => objects.map((object) => [object, object]);
const isOdd = ({ id }) => id % 2 === 1;

function edited(builder, edit) {
  edit(builder);
  return builder;
}

const SCENARIOS = {
  'List.slice': (objects) => List.from(objects).slice(45, -45),
  'List.slice after pushes': (objects) => pushed(objects).slice(3, -3),
  'List.pop and shift': (objects) => times(45, pushed(objects), (list) => list.pop().shift()),
  'List.splice': (objects) => List.from(objects).splice(10, 1050),
  'List.filter': (objects) => List.from(objects).filter(isOdd),
  'ListBuilder.pop': (objects) =>
    edited(List.builder().addRange(objects), (builder) => times(45, builder, () => builder.pop())),
  'ListBuilder.clear': (objects) => List.builder().addRange(objects).clear(),
  'OrderedDictionary.slice': (objects) => OrderedDictionary.from(pairs(objects)).slice(45, -45),
};

for (const [name, Type, toItems] of [
  ['Dictionary', Dictionary, pairs],
  ['OrderedDictionary', OrderedDictionary, pairs],
  ['HashSet', HashSet, (objects) => objects],
]) {
  const make = (objects) => Type.from(toItems(objects));
  const fill = (objects) => objects.reduce((builder, object) => builder.add(object, object), Type.builder());
  Object.assign(SCENARIOS, {
    [`${name}.remove`]: (objects) =>
      objects.filter(isOdd).reduce((rest, key) => rest.remove(key), make(objects)),
    [`${name}.removeAll`]: (objects) => make(objects).removeAll(isOdd),
    [`${name}Builder.remove, then freeze`]: (objects) =>
      edited(fill(objects), (builder) => {
        for (const key of objects.filter(isOdd)) builder.remove(key);
        builder.freeze();
      }),
    [`${name}Builder.clear`]: (objects) => fill(objects).clear(),
  });
}

function play([name, scenario]) {
  const objects = range(1100).map((id) => ({ id }));
  return { name, result: scenario(objects), refs: objects.map((object) => new WeakRef(object)) };
}

const outcomes = Object.entries(SCENARIOS).map(play);
// A WeakRef holds its target until the turn ends, and a compiler thread may hold one for a moment.
for (let round = 0; round < 3; round++) await setTimeout(50).then(() => globalThis.gc());
const report = outcomes.map(({ name, result, refs }) => ({
  name,
  size: result.size,
  alive: refs.filter((ref) => ref.deref()).length,
}));
console.log(JSON.stringify(report));
