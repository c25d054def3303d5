// Takes the changes of a patch to their containers, and puts the results back. A change of `diff` has an empty path.
import { childOf, containerKind, withChild, withChildren } from '../../changes/children';
import { forWriting, isSnapshot } from '../../collections/base/protocol';
import { ABSENT } from '../../support/values';
import { describe } from '../../support/arguments';
import { isDraft, isWritable } from '../../support/drafts';
import { pathToText } from '../../support/path-text';
import { isHistory } from '../history/is-history';
import type { AnyChange } from './change';
import { editContainer } from './edit-container';
import { checkOld } from './fit';

/** Which change is being made. */
type Cursor = { position: number };

/**
 * The root with every change made. The cost is that of `applyPatch`.
 * @param inDraft Whether the root is a draft, which is written in place.
 */
export function patched(root: unknown, patch: readonly AnyChange[], inDraft: boolean): unknown {
  /** What this patch has made, and so may change again in place. A table with many changes is thus copied once. */
  const made = new Set<unknown>();
  const cursor: Cursor = { position: 0 };

  /** Makes one `replace`, or one run of other changes, in the value that the first `depth` keys of `path` lead to. */
  function editAt(value: unknown, path: readonly unknown[], depth: number, replaces: boolean): unknown {
    if (depth < path.length) {
      const child = childOf(value, path[depth]);
      if (child === ABSENT) throw new Error('there is nothing there');
      return put(value as object, path[depth], editAt(child, path, depth + 1, replaces));
    }
    if (!replaces) return editContainer(writable(value), runAt(patch, cursor, path));
    checkOld(value, patch[cursor.position].oldValue);
    return patch[cursor.position].value;
  }

  /** A container if this patch may write to it, and otherwise a copy. Any other value is left for the write to refuse. */
  function writable(value: unknown): unknown {
    if (isSnapshot(value)) return inDraft ? value : forWriting(value);
    const kind = containerKind(value);
    if (!kind || made.has(value) || (inDraft && isWritable(value as object))) return value;
    const copy = kind === 'Set' ? new Set(value as Set<unknown>) : withChildren(value as object, []);
    made.add(copy);
    return copy;
  }

  function put(holder: object, key: unknown, child: unknown): object {
    if (inDraft && isDraft(holder)) return withChild(holder, key, child, true);
    if (isHistory(holder)) {
      // A whole patch is one step of a history.
      const history = made.has(holder) ? holder._change({ present: child }) : holder._takeIn(child);
      if (history !== holder) made.add(history);
      return history;
    }
    if (!containerKind(holder)) throw new TypeError(`${describe(holder)} cannot be changed`);
    return withChild(writable(holder) as object, key, child, true);
  }

  try {
    for (; cursor.position < patch.length; cursor.position++) {
      const change = patch[cursor.position];
      // Only a deep patch can replace the whole of a value.
      const replaces = change.op === 'replace' && ('key' in change || 'path' in change);
      root = editAt(root, replaces ? placeOf(change) : (change.path ?? []), 0, replaces);
    }
    return root;
  } catch (cause) {
    const place = pathToText(placeOf(patch[cursor.position]));
    const Kind = [RangeError, TypeError].find((type) => cause instanceof type) ?? Error;
    const message = `change ${cursor.position} does not fit: at ${place}, ${(cause as Error)?.message}`;
    throw new Kind(`applyPatch: ${message}`, { cause });
  }
}

/** The current change, and those right after it that are made in the same container and are no `replace`. */
function* runAt(patch: readonly AnyChange[], cursor: Cursor, path: readonly unknown[]): Generator<AnyChange> {
  for (; ; cursor.position++) {
    yield patch[cursor.position];
    const { op = 'replace', path: next = [] } = patch[cursor.position + 1] ?? {};
    if (op === 'replace' || next.length !== path.length || next.some((key, i) => key !== path[i])) return;
  }
}

/** The path of a change, and then its key if it has one. That of a `move` may be an id, and so is no step. */
const placeOf = (change: AnyChange): readonly unknown[] => [
  ...(change.path ?? []),
  ...('key' in change && change.op !== 'move' ? [change.key] : []),
];
