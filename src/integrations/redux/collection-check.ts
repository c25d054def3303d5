import { isSequence, isSet, isSnapshot } from '../../collections/base/protocol';
import { isDraft } from '../../support/is-draft';
import { forEachUnseen } from '../../changes/unseen';
import { isHistory } from '../../features/history/is-history';
import { describe, isObject } from '../../support/arguments';
import { stepToText, type Step } from '../../support/path-text';
import { hasDraftableFields } from '../../support/draftable';
import { isPlainData, isPlainObject } from '../../support/plain-object';

// Bundlers replace this expression, as they do in Redux Toolkit.
declare const process: { env: { NODE_ENV?: string } };

/** A value, and the way to it from the state. */
interface Reached {
  readonly value: object;
  readonly isElement: boolean;
  readonly parent?: Reached;
  readonly step?: Step;
  readonly key?: unknown;
}

/**
 * A middleware for a store whose slices come from Redux Toolkit's own `createSlice`, in which the elements of a
 * collection are not drafts. It freezes them, so that a write to one throws instead of changing every earlier state.
 *
 * It costs O(n) for the first state, and then O(log n) for each edit. In production it does nothing.
 * @throws Error from `dispatch`, naming the path and the action, if a reducer has left a draft in the state.
 */
export function collectionCheck(store: {
  getState(): unknown;
}): (next: (action: unknown) => unknown) => (action: unknown) => unknown {
  if (process.env.NODE_ENV === 'production') return (next) => next;
  const check = createCheck();
  const report = (when: () => string): void => {
    const place = check(store.getState());
    if (!place) return;
    throw new Error(
      `collectionCheck: there is a draft at ${pathOf(place)} ${when()}. Pass the value through current before ` +
        'storing it in a collection, or import createSlice from frostwork/toolkit',
    );
  };
  report(() => 'in the initial state');
  return (next) => (action) => {
    const typeOf = (): string => describe((action as { type?: unknown } | undefined)?.type);
    // `replaceReducer` and DevTools change the state without passing through here.
    report(() => `before the action ${typeOf()}`);
    const result = next(action);
    report(() => `after the action ${typeOf()}`);
    return result;
  };
}

/** A function that freezes the elements that it has not seen, and gives the place of the first draft that it meets. */
function createCheck(): (state: unknown) => Reached | undefined {
  // An object may be met outside the collections first, and be put into one later.
  const [seenOutside, seenInside] = [new WeakSet<object>(), new WeakSet<object>()];
  return (state) => {
    let found: Reached | undefined;
    const waiting: Reached[] = isObject(state) ? [{ value: state, isElement: false }] : [];
    for (let place = waiting.pop(); place; place = waiting.pop()) {
      const { value, isElement } = place;
      const seen = isElement ? seenInside : seenOutside;
      if (seen.has(value)) continue;
      seen.add(value);
      const add = (child: unknown, step: Step, key?: unknown, isInside = isElement): unknown =>
        isObject(child) && waiting.push({ value: child, isElement: isInside, parent: place, step, key });
      if (isDraftOrRevoked(value)) {
        found ??= place;
      } else if (isSnapshot(value)) {
        const nodes = forEachUnseen(value, seenInside, (element, slot) => {
          add(element, isSet(value) ? 'element' : 'get', slot, true);
          if (!isSequence(value)) add(slot, isSet(value) ? 'element' : 'key', slot, true);
        });
        for (const node of nodes) seenInside.add(node);
      } else if (isHistory(value)) {
        for (const part of ['past', 'future', 'present'] as const) add(value[part], 'part', part);
      } else if (value instanceof Map || value instanceof Set) {
        for (const [key, child] of value.entries()) add(child, value instanceof Map ? 'get' : 'element', key);
        if (isElement) freezeNative(value);
      } else if (hasDraftableFields(value) && isPlainData(value) === isPlainObject(value)) {
        if (Array.isArray(value)) value.forEach((child, index) => add(child, 'index', index));
        else for (const [key, child] of Object.entries(value)) add(child, 'property', key);
        if (isElement) Object.freeze(value);
      }
    }
    return found;
  };
}

/** `Object.freeze` does not stop the methods of a Map or a Set. */
function freezeNative(native: object): void {
  if (Object.isFrozen(native)) return;
  const value = (): never => {
    throw new TypeError('collectionCheck: this Map or Set is inside a collection, so it must not be changed');
  };
  for (const name of ['set', 'add', 'delete', 'clear'])
    if (name in native) Object.defineProperty(native, name, { value });
  Object.freeze(native);
}

function isDraftOrRevoked(value: object): boolean {
  try {
    return isDraft(value);
  } catch {
    return true;
  }
}

function pathOf(end: Reached): string {
  let path = '';
  for (let place = end; place.parent; place = place.parent) path = stepToText(place.step!, place.key) + path;
  return 'state' + path;
}
