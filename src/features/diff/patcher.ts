// Takes the changes of a patch to their containers, and puts the results back. A change of `diff` has an empty path.
import { childOf, containerKind, withChild, withChildren } from '../../changes/children';
import { forWriting, isSnapshot } from '../../collections/base/protocol';
import { ABSENT } from '../../support/absent';
import { describe } from '../../support/arguments';
import { isWritable } from '../../support/draftable';
import { isDraft } from '../../support/is-draft';
import { pathToText } from '../../support/path-text';
import { isHistory } from '../history/is-history';
import type { AnyChange, Change, DeepChange } from './change';
import { editContainer } from './edit-container';
import { checkOld } from './fit';

/** Applies one patch, once. */
export class Patcher {
  /** What this patch has made, and so may change again in place. A table with many changes is thus copied once. */
  private readonly made = new Set<unknown>();
  private readonly patch: readonly AnyChange[];
  /** The change that is being made. */
  private position = 0;

  /** @param inDraft Whether the root is a draft, which is written in place. */
  constructor(
    patch: readonly (Change | DeepChange)[],
    private readonly inDraft: boolean,
  ) {
    this.patch = patch as AnyChange[];
  }

  /** The root with every change made. The cost is that of `applyPatch`. */
  applyTo(root: unknown): unknown {
    try {
      for (; this.position < this.patch.length; this.position++) root = this.applyNext(root);
      return root;
    } catch (cause) {
      const change = this.patch[this.position];
      const place = change.op === 'move' ? (change.path ?? []) : placeOf(change);
      const Kind = cause instanceof RangeError ? RangeError : cause instanceof TypeError ? TypeError : Error;
      throw new Kind(
        `applyPatch: change ${this.position} does not fit: at ${pathToText(place)}, ${(cause as Error)?.message}`,
        { cause },
      );
    }
  }

  /** Makes one `replace`, or one run of other changes. */
  private applyNext(root: unknown): unknown {
    const change = this.patch[this.position];
    // Only a deep patch can replace the whole of a value.
    const replaces = change.op === 'replace' && ('key' in change || 'path' in change);
    const path = replaces ? placeOf(change) : (change.path ?? []);
    const holders: object[] = [];
    let value = root;
    for (const key of path) {
      holders.push(value as object);
      value = childOf(value, key);
      if (value === ABSENT) throw new Error('there is nothing there');
    }
    if (replaces) checkOld(value, change.oldValue);
    return holders.reduceRight(
      (child, holder, depth) => this.withChild(holder, path[depth], child),
      replaces ? change.value : editContainer(this.writable(value), this.runAt(path)),
    );
  }

  /** The current change, and those right after it that are made in the same container and are no `replace`. */
  private *runAt(path: readonly unknown[]): Generator<AnyChange> {
    for (; ; this.position++) {
      yield this.patch[this.position];
      const { op = 'replace', path: next = [] } = this.patch[this.position + 1] ?? {};
      if (op === 'replace' || next.length !== path.length || next.some((key, i) => key !== path[i])) return;
    }
  }

  /** A container if this patch may write to it, and otherwise a copy. Any other value is left for the write to refuse. */
  private writable(value: unknown): unknown {
    if (isSnapshot(value)) return this.inDraft ? value : forWriting(value);
    const kind = containerKind(value);
    if (!kind || this.made.has(value) || (this.inDraft && isWritable(value as object))) return value;
    const copy = kind === 'Set' ? new Set(value as Set<unknown>) : withChildren(value as object, []);
    this.made.add(copy);
    return copy;
  }

  private withChild(holder: object, key: unknown, child: unknown): object {
    if (this.inDraft && isDraft(holder)) return withChild(holder, key, child, true);
    if (isHistory(holder)) {
      // A whole patch is one step of a history.
      const history = this.made.has(holder) ? holder._change({ present: child }) : holder._takeIn(child);
      if (history !== holder) this.made.add(history);
      return history;
    }
    if (!containerKind(holder)) throw new TypeError(`${describe(holder)} cannot be changed`);
    return withChild(this.writable(holder) as object, key, child, true);
  }
}

/** The path of a change, and then its key if it has one. */
const placeOf = (change: AnyChange): readonly unknown[] => [
  ...(change.path ?? []),
  ...('key' in change ? [change.key] : []),
];
