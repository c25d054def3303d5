import { kindNamed, KINDS } from '../values/kinds';
import { HISTORY_PARTS } from '../values/histories';
import { restoreHistory } from '../values/restore-history';
import { describe } from '../../../support/arguments';
import { MAX_DEPTH } from '../../../support/limits';
import { isPlainObject, setOwn } from '../../../support/values';
import { dateFromText } from '../values/built-ins';
import { checkVersion, damaged, ROOT, TYPED, Unloadable } from '../format';
import { Names, type SerializeOptions } from '../values/options';
import { read } from '../records/parse';
import { primitiveFromTag } from '../values/primitives';
import { TYPE, unescapeKey } from './tags';

/**
 * A reviver for `JSON.parse` and Redux DevTools. It restores what `replacer` wrote, and leaves all other data
 * alone. O(n).
 * @throws SyntaxError if a tag is damaged, and RangeError if it is from a newer release.
 */
export const reviver: (key: string, value: unknown) => unknown = /* @__PURE__ */ createReviver();

/**
 * A `reviver` that also restores your own types and comparers. O(1).
 * What it gives throws a TypeError for a name that `options` lacks.
 */
export function createReviver(options?: SerializeOptions): (key: string, value: unknown) => unknown {
  const names = new Names('createReviver', options);
  return (key, value) => reviveRoot(key, value, names);
}

function reviveRoot(key: string, value: unknown, names: Names): unknown {
  if (!isPlainObject(value) || typeof value[ROOT] !== 'number' || typeof value[TYPE] !== 'string')
    return value;
  checkVersion('reviver', value[ROOT]);
  try {
    return value[TYPE] === 'Object' ? revive(value.tree, 0, names) : revive(value, 0, names);
  } catch (cause) {
    if (cause instanceof Unloadable) throw cause;
    throw new SyntaxError(`reviver: cannot restore ${describe(key)}: ${(cause as Error).message}`, { cause });
  }
}

function revive(tree: unknown, depth: number, names: Names): unknown {
  if (typeof tree !== 'object' || tree === null) return tree;
  if (depth > MAX_DEPTH) damaged(`it is nested deeper than ${MAX_DEPTH}`);
  if (Array.isArray(tree)) return reviveItems(tree, depth, names);
  if (Object.hasOwn(tree, TYPE)) return reviveTagged(tree as Record<string, unknown>, depth, names);
  const object = {};
  for (const key of Object.keys(tree))
    setOwn(object, unescapeKey(key), revive(tree[key as never], depth + 1, names));
  return object;
}

function reviveTagged(tree: Record<string, unknown>, depth: number, names: Names): unknown {
  const type = tree[TYPE];
  if (typeof tree.saved === 'string') return read(tree.saved, names);
  const kind = kindNamed(type);
  if (kind) {
    const traits = kind.empty()._traits;
    const { shape } = traits;
    if (shape === 'sequence') return kind.from(reviveItems(tree.items, depth, names));
    // In the place of a comparer that had no name there is a tag, which throws.
    const keying = names.keyingFromCell(revive(tree.comparer ?? null, 0, names), traits);
    const contents =
      shape === 'set' ? reviveItems(tree.items, depth, names) : reviveEntries(tree.entries, depth, names);
    return kind.from(contents, keying);
  }
  switch (type) {
    case 'Set':
      return new Set(reviveItems(tree.items, depth, names));
    case 'Map':
      return new Map(reviveEntries(tree.entries, depth, names));
    case TYPED:
      return names.type(tree.name).load(revive(tree.value, depth + 1, names));
    case 'Date':
      return dateFromText(tree.text);
    case 'UndoHistory':
    case 'SharedHistory': {
      const parts = HISTORY_PARTS.map((name) =>
        name === 'past' || name === 'future' || (name === 'labels' && Array.isArray(tree.labels))
          ? KINDS.List.from(reviveItems(tree[name], depth, names))
          : revive(tree[name], depth + 1, names),
      );
      return restoreHistory(type, parts);
    }
    case 'Unrestorable':
      return damaged(`replacer could not save ${String(tree.what)}`);
    default:
      return primitiveFromTag(type, tree.text);
  }
}

const arrayOf = (trees: unknown): unknown[] =>
  Array.isArray(trees) ? trees : damaged(`expected an array, got ${describe(trees)}`);

function reviveItems(trees: unknown, depth: number, names: Names): unknown[] {
  return arrayOf(trees).map((tree) => revive(tree, depth + 1, names));
}

function reviveEntries(trees: unknown, depth: number, names: Names): [unknown, unknown][] {
  return arrayOf(trees).map((tree) => {
    const entry = reviveItems(tree, depth, names);
    return entry.length === 2 ? (entry as [unknown, unknown]) : damaged('an entry must be a key and a value');
  });
}
