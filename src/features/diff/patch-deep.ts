// Applies the changes of `diffDeep`. Unlike those of `diff`, each is checked against the old values that it names.
import { childOf, containerKind, isPropertyKey, lengthOf, withChildren } from '../../changes/children';
import { type AnyCollection, isSequence, isSnapshot } from '../../collections/base/protocol';
import { ABSENT } from '../../support/absent';
import { checkIndex, checkRange, describe, isObject } from '../../support/arguments';
import { isWritable } from '../../support/draftable';
import { isDraft } from '../../support/is-draft';
import { setOwn } from '../../support/own-property';
import { pathToText } from '../../support/path-text';
import { share } from '../combine/share';
import { isHistory } from '../history/is-history';
import type { Change, DeepChange } from './change';

type ApplyShallow = (collection: AnyCollection, change: Change) => AnyCollection;

/** A change with its fields unsorted by kind. */
type AnyChange = Pick<DeepChange, 'op'> &
  Partial<Record<'key' | 'value' | 'oldValue', unknown>> &
  Record<'index' | 'from' | 'to', number> &
  Record<'removed' | 'inserted', unknown[]>;

const MOST_ARGUMENTS = 10_000;

type Native = Map<unknown, unknown> | Set<unknown>;

/** Applies the changes of one patch in turn. Call `finish` after the last. */
export class DeepPatcher {
  /** What this patch has made, and so may change again in place. A table with many changes is thus copied once. */
  private readonly made = new Set<unknown>();

  /** The Map or Set that the last changes were made to, and the order that its keys are yet to be put in. */
  private unordered: { native: Native; keys: unknown[] } | undefined;

  /** @param inDraft Whether the root is a draft, which is written in place. */
  constructor(
    private readonly applyShallow: ApplyShallow,
    private readonly inDraft: boolean,
  ) {}

  apply(root: unknown, deepChange: DeepChange): unknown {
    const { path, ...change } = deepChange;
    const holders: unknown[] = [];
    let value = root;
    try {
      for (const key of path) {
        value = childOf((holders[holders.length] = value), key);
        if (value === ABSENT) throw new Error('there is nothing there');
      }
      if (value !== this.unordered?.native || change.op === 'replace') this.finish();
      value = this.applyTo(value, change as AnyChange);
    } catch (error) {
      const place = pathToText('key' in change && change.op !== 'move' ? [...path, change.key] : path);
      (error as Error).message = `at ${place}, ${(error as Error).message}`;
      throw error;
    }
    return holders.reduceRight(
      (child, holder, depth) => this.withChild(holder as object, path[depth], child),
      value,
    );
  }

  private applyTo(target: unknown, change: AnyChange): unknown {
    const { op, key, index, removed } = change;
    if (op === 'replace') {
      const hasKey = 'key' in change;
      checkOld(hasKey ? childOf(target, key) : target, change.oldValue);
      return hasKey ? this.withChild(target as object, key, change.value) : change.value;
    }
    const length = lengthOf(target);
    if (op === 'splice' && length !== undefined) {
      checkRange(op, index, removed.length, length);
      removed.forEach((element, i) => checkOld(childOf(target, index + i), element));
    } else if (op === 'move' && length !== undefined) {
      for (const position of [change.from, change.to]) checkIndex(op, position, length);
      const element = childOf(target, change.from);
      if (!isObject(element) || !hasId(element, key))
        throw new Error(`the element at ${change.from} is not ${describe(key)}`);
      if (isSequence(target)) return target.removeAt(change.from).insertRange(change.to, [element]);
      return this.editArray(target as unknown[], (array) =>
        array.splice(change.to, 0, ...array.splice(change.from, 1)),
      );
    } else if ('oldValue' in change) {
      checkOld(childOf(target, key), change.oldValue);
    }
    if (isSnapshot(target)) return this.applyShallow(target, change as Change);
    const kind = containerKind(target);
    if (kind === 'Array' && op === 'splice') {
      return this.editArray(target as unknown[], (array) => {
        array.splice(index, removed.length);
        for (let i = 0; i < change.inserted.length; i += MOST_ARGUMENTS)
          array.splice(index + i, 0, ...change.inserted.slice(i, i + MOST_ARGUMENTS));
      });
    }
    if ((kind === 'Map' || kind === 'Set') && op !== 'splice')
      return this.applyToNative(target as Native, change);
    if (kind !== 'Object' || !isPropertyKey(key) || (op !== 'add' && op !== 'remove'))
      throw new TypeError(`${describe(target)} takes no such change`);
    if (op === 'add') checkOld(childOf(target, key), ABSENT);
    const object = this.withChild(target as object, key, change.value);
    if (op === 'remove') delete object[key as never];
    return object;
  }

  private applyToNative(target: Native, { op, value, ...change }: AnyChange): Native {
    const isMap = 'get' in target;
    const { native, keys } = (this.unordered ??= {
      native: this.isOwn(target) ? target : isMap ? new Map(target) : new Set(target),
      keys: [...target.keys()],
    });
    const key = isMap ? change.key : value;
    const index = op === 'move' ? change.from : change.index;
    checkIndex(op, index, keys.length, keys.length + +(op === 'add'));
    // An object that has come through saved text is a copy.
    if (op === 'add' ? native.has(key) : !Object.is(share(keys[index], key), keys[index]))
      throw new Error(`${describe(key)} is ${op === 'add' ? 'there already' : `not at index ${index}`}`);
    const [stored] = op === 'add' ? [key] : keys.splice(index, 1);
    if (op === 'remove') native.delete(stored);
    else keys.splice(op === 'add' ? index : change.to, 0, stored);
    if (op === 'add') put(native, key, value);
    return native;
  }

  finish(): void {
    const { native, keys } = this.unordered ?? { native: new Set(), keys: [] };
    for (const key of keys) {
      const value = 'get' in native && native.get(key);
      native.delete(key);
      put(native, key, value);
    }
    this.unordered = undefined;
  }

  private isOwn(value: object): boolean {
    return this.made.has(value) || (this.inDraft && isWritable(value));
  }

  private editArray(array: unknown[], edit: (array: unknown[]) => unknown): unknown[] {
    const own = this.isOwn(array) ? array : [...array];
    this.made.add(own);
    edit(own);
    return own;
  }

  private withChild(holder: object, key: unknown, child: unknown): object {
    if (this.inDraft && isDraft(holder)) return withChildren(holder, [[key, child]], true);
    const isMade = this.isOwn(holder);
    if (isSnapshot(holder)) return withChildren(holder, [[key, child]]);
    const kind = containerKind(holder);
    let result = holder;
    // A whole patch is one step of a history.
    if (isHistory(holder)) result = isMade ? holder._change({ present: child }) : holder._takeIn(child);
    else if (kind === 'Map')
      result = ((isMade ? holder : new Map(holder as never)) as Map<unknown, unknown>).set(key, child);
    else if (!kind) throw new TypeError(`${describe(holder)} cannot be changed`);
    else if (isMade) setOwn(holder, key as PropertyKey, child);
    else result = withChildren(holder, [[key, child]]);
    this.made.add(result);
    return result;
  }
}

function checkOld(found: unknown, expected: unknown): void {
  if (Object.is(share(found, expected), found)) return;
  const [is, was] = [found, expected].map((value) => (value === ABSENT ? 'nothing' : describe(value)));
  throw new Error(
    is === was ? `${is} is not as the patch has it` : `there is ${is} where the patch has ${was}`,
  );
}

/** A patch does not say which field its ids are from. */
const hasId = (element: object, id: unknown): boolean => Object.values(element).includes(id);

const put = (native: Native, key: unknown, value: unknown): unknown =>
  'get' in native ? native.set(key, value) : native.add(key);
