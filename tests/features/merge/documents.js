// Random documents of every kind of container, nested in any way, and edits to them. Every child has a name that no other
// has: its key, or the `id` of its row. An edit finds its place by names, so it can be made to any version.
import {
  Dictionary,
  HashSet,
  List,
  OrderedDictionary,
  OrderedSet,
  SortedDictionary,
  SortedSet,
} from '../../../src/index';
import { parse, stringify } from '../../../src/features/serialize/index';

const toRow = ([id, child]) => ({ id, child });
const rows = (sequence) => [...sequence].map(({ id, child }) => [id, child]);
const names = (entries) => entries.map(([name]) => name);
const members = (set) => [...set].map((name) => [name, name]);

/** `from` makes a container of `[name, child]` pairs, and `read` gives them back. */
const KINDS = {
  Object: { from: Object.fromEntries, read: Object.entries },
  Array: { from: (entries) => entries.map(toRow), read: rows, isOrdered: true },
  List: { from: (entries) => List.from(entries.map(toRow)), read: rows, isOrdered: true },
  Map: { from: (entries) => new Map(entries), isOrdered: true },
  Dictionary: { from: (entries) => Dictionary.from(entries) },
  OrderedDictionary: { from: (entries) => OrderedDictionary.from(entries), isOrdered: true },
  SortedDictionary: { from: (entries) => SortedDictionary.from(entries) },
  Set: { from: (entries) => new Set(names(entries)), read: members, isSet: true, isOrdered: true },
  HashSet: { from: (entries) => HashSet.from(names(entries)), read: members, isSet: true },
  OrderedSet: {
    from: (entries) => OrderedSet.from(names(entries)),
    read: members,
    isSet: true,
    isOrdered: true,
  },
  SortedSet: { from: (entries) => SortedSet.from(names(entries)), read: members, isSet: true },
};

export const KIND_NAMES = Object.keys(KINDS);
export const ORDERED_KIND_NAMES = KIND_NAMES.filter((name) => KINDS[name].isOrdered);

const kindNameOf = (value) => Object.prototype.toString.call(value).slice(8, -1);
const kindOf = (value) => KINDS[kindNameOf(value)];

export const containerOf = (kindName, entries) => KINDS[kindName].from(entries);
export const entriesOf = (container) => (kindOf(container).read ?? Array.from)(container);
export const namesOf = (container) => names(entriesOf(container));

/** A copy that shares nothing with `value`. */
export const copyOf = (value) => parse(stringify(value));

/** The contents as nested arrays, for `toEqual`. The order of children counts where the container has one, if `withOrder`. */
export function picture(value, withOrder = true) {
  const kind = kindOf(value);
  if (!kind) return value;
  const entries = entriesOf(value).map(([name, child]) => [name, picture(child, withOrder)]);
  return [
    kindNameOf(value),
    kind.isOrdered && withOrder ? entries : entries.sort(([a], [b]) => (a < b ? -1 : 1)),
  ];
}

/** `container` less the entry at `index`, if any, and then with `entry` at `to`, if any. It shares what an app's edit would. */
function rearrange(container, index, entry, to) {
  const kindName = kindNameOf(container);
  const entries = entriesOf(container);
  const [old] = index < 0 ? [] : entries.splice(index, 1);
  if (kindName === 'List' || kindName === 'Array') {
    const row = entry && (old && old[1] === entry[1] ? container.at(index) : toRow(entry));
    if (kindName === 'List') {
      if (entry && index === to) return container.set(index, row);
      const rest = old ? container.removeAt(index) : container;
      return entry ? rest.insert(to, row) : rest;
    }
    const rest = container.filter((_, i) => i !== index);
    return entry ? [...rest.slice(0, to), row, ...rest.slice(to)] : rest;
  }
  if (['Object', 'Map', 'Set'].includes(kindName)) {
    if (entry) entries.splice(to, 0, entry);
    return containerOf(kindName, entries);
  }
  const { isSet, isOrdered } = kindOf(container);
  if (entry && index === to) return isSet ? container : container.set(...entry);
  const rest = old ? container.remove(old[0]) : container;
  if (!entry) return rest;
  if (isOrdered) return isSet ? rest.insert(to, entry[0]) : rest.insert(to, ...entry);
  return isSet ? rest.add(entry[0]) : rest.set(...entry);
}

/** Makes an edit. One whose place is gone does nothing. */
export function applyEdit(container, edit, depth = 0) {
  if (!kindOf(container)) return container;
  const entries = entriesOf(container);
  const indexOf = (name) => entries.findIndex(([other]) => other === name);
  const name = edit.path[depth];
  const index = indexOf(name);
  if (depth < edit.path.length - 1) {
    if (index < 0) return container;
    return rearrange(container, index, [name, applyEdit(entries[index][1], edit, depth + 1)], index);
  }
  if (edit.type === 'insert')
    return rearrange(container, -1, [name, edit.value], Math.min(edit.to, entries.length));
  if (index < 0) return container;
  if (edit.type === 'remove') return rearrange(container, index);
  if (edit.type === 'set') return rearrange(container, index, [name, edit.value], index);
  return rearrange(container, index, entries[index], Math.min(edit.to, entries.length - 1));
}

export const applyEdits = (document, edits) => edits.reduce((next, edit) => applyEdit(next, edit), document);

/** Whether one edit is made at or inside the place of another. */
export const overlap = (a, b) => a.path.every((name, i) => i >= b.path.length || name === b.path[i]);

export function generator(random) {
  let count = 0;
  const pick = (items) => items[random(items.length)];
  const name = () => `${pick([...'abcxyz'])}${count++}`;
  const leaf = () => pick([() => count++, name, () => new Date(count++)])();

  function document(depth = 3, kindName = pick(KIND_NAMES)) {
    // Now and then one is large enough to be a tree of several nodes.
    const size = depth === 1 && random(12) === 0 ? 70 + random(70) : random(6);
    return containerOf(
      kindName,
      Array.from({ length: size }, () => [name(), depth > 1 && random(3) > 0 ? document(depth - 1) : leaf()]),
    );
  }

  function edit(container, types = ['set', 'insert', 'remove', 'move'], path = []) {
    const entries = entriesOf(container);
    const [chosen, child] = pick(entries) ?? [];
    if (kindOf(child) && random(4) > 0) return edit(child, types, [...path, chosen]);
    const { isSet, isOrdered } = kindOf(container);
    const fits = (type) =>
      type === 'insert' || (chosen && (type === 'set' ? !isSet : type !== 'move' || isOrdered));
    const type = pick(types.filter(fits)) ?? 'insert';
    const value = type === 'insert' && random(4) === 0 ? document(2) : leaf();
    return {
      type,
      path: [...path, type === 'insert' ? name() : chosen],
      value,
      to: random(entries.length + 1),
    };
  }

  /** Some edits, each made for the result of those before. */
  function edits(start, types, most = 5, allows = () => true) {
    const made = [];
    for (let tries = 1 + random(most), version = start; tries > 0; tries--) {
      const next = edit(version, types);
      if (!allows(next)) continue;
      made.push(next);
      version = applyEdit(version, next);
    }
    return made;
  }

  return { document, edit, edits, pick, leaf, name };
}
