import type { List } from '../../collections/list/list';
import { KINDS, kindNamed } from './kinds';
import { UndoHistory } from '../history/undo-history';
import { describe } from '../../support/arguments';
import { MAX_DEPTH } from '../../support/limits';
import { setOwn } from '../../support/own-property';
import { isPlainObject } from '../../support/plain-object';
import { dateFromText } from './built-ins';
import { ComparerNames } from './comparer-names';
import { checkVersion, damaged } from './format';
import { parse } from './parse';
import { primitiveFromTag } from './primitives';
import { ROOT, TYPE, unescapeKey } from './tags';

/**
 * A reviver for `JSON.parse` and Redux DevTools. It restores what `replacer` wrote, and leaves all other data
 * alone. O(n).
 * @throws SyntaxError if a tag is damaged, and RangeError if it is from a newer release.
 */
export function reviver(key: string, value: unknown): unknown {
  if (!isPlainObject(value) || typeof value[ROOT] !== 'number' || typeof value[TYPE] !== 'string')
    return value;
  checkVersion('reviver', value[ROOT]);
  try {
    return value[TYPE] === 'Object' ? revive(value.tree, 0) : revive(value, 0);
  } catch (cause) {
    throw new SyntaxError(`reviver: cannot restore ${describe(key)}: ${(cause as Error).message}`, { cause });
  }
}

function revive(tree: unknown, depth: number): unknown {
  if (typeof tree !== 'object' || tree === null) return tree;
  if (depth > MAX_DEPTH) damaged(`it is nested deeper than ${MAX_DEPTH}`);
  if (Array.isArray(tree)) return reviveItems(tree, depth);
  if (Object.hasOwn(tree, TYPE)) return reviveTagged(tree as Record<string, unknown>, depth);
  const object = {};
  for (const [key, item] of Object.entries(tree)) setOwn(object, unescapeKey(key), revive(item, depth + 1));
  return object;
}

function reviveTagged(tree: Record<string, unknown>, depth: number): unknown {
  const type = tree[TYPE];
  if (typeof tree.saved === 'string') return parse(tree.saved);
  const kind = kindNamed(type);
  if (kind) {
    const traits = kind.empty()._traits;
    const { shape } = traits;
    if (shape === 'sequence') return kind.from(reviveItems(tree.items, depth));
    const keying = new ComparerNames('reviver').fromCell(reviveComparer(tree.comparer), traits);
    const contents = shape === 'set' ? reviveItems(tree.items, depth) : reviveEntries(tree.entries, depth);
    return kind.from(contents, keying);
  }
  switch (type) {
    case 'Set':
      return new Set(reviveItems(tree.items, depth));
    case 'Map':
      return new Map(reviveEntries(tree.entries, depth));
    case 'Date':
      return dateFromText(tree.text);
    case 'UndoHistory': {
      const [past, future] = [tree.past, tree.future].map(
        (versions) => KINDS.List.from(reviveItems(versions, depth)) as unknown as List<unknown>,
      );
      const [present, limit, group] = reviveItems([tree.present, tree.limit, tree.group], depth);
      return UndoHistory._restore(past, present, future, limit as number, group);
    }
    case 'Unrestorable':
      return damaged(`replacer could not save ${String(tree.what)}`);
    default:
      return primitiveFromTag(type, tree.text);
  }
}

/** The cell of a built-in comparer. In the place of a custom one there is a tag, which throws. */
function reviveComparer(tree: unknown): unknown {
  return tree === undefined ? null : revive(tree, 0);
}

function reviveItems(trees: unknown, depth: number): unknown[] {
  if (!Array.isArray(trees)) damaged(`expected an array, got ${describe(trees)}`);
  const items: unknown[] = [];
  for (const tree of trees) items.push(revive(tree, depth + 1));
  return items;
}

function reviveEntries(trees: unknown, depth: number): [unknown, unknown][] {
  if (!Array.isArray(trees)) damaged(`expected an array, got ${describe(trees)}`);
  return trees.map((tree) => {
    const entry = reviveItems(tree, depth);
    return entry.length === 2 ? (entry as [unknown, unknown]) : damaged('an entry must be a key and a value');
  });
}
