import { type AnyCollection, isSnapshot } from '../../collections/base/protocol';
import { isHistory } from '../../features/history/is-history';
import { current, isDraft, isDraftable, original } from 'immer';
import { diffExactly } from '../../features/diff/diff';
import type { UndoHistory } from '../../features/history/undo-history';
import { isObject } from '../../support/arguments';
import { MAX_DEPTH } from '../../support/limits';
import { setOwn } from '../../support/own-property';
import { mapChanges } from './map-changes';
import { findRelative, rememberClean } from './relatives';

/**
 * `value`, with every draft inside it replaced by its current state. It looks through plain objects, arrays,
 * Maps, Sets, collections and histories, copies those that hold a draft, and changes nothing.
 * For a draft it costs what was changed in the draft; for any other value, O(n) in all that the value holds.
 */
export function undraft<T>(value: T): T {
  return isObject(value) ? (new Undrafter([]).clean(value) as T) : value;
}

type Fields = Record<PropertyKey, unknown>;

const ENTERED = /* @__PURE__ */ Symbol();
const REENTERED = /* @__PURE__ */ Symbol();

/**
 * One pass of `undraft`. A value is *clean* if it holds no draft. The original of a draft is clean, so each value
 * is walked beside a clean one, `before`, and whatever the two share is skipped.
 */
export class Undrafter {
  /** What each object became, so that one met twice is still one. While it is being walked, a marker. */
  private readonly results = new Map<object, unknown>();
  /** The originals of the drafts now being walked, innermost last. */
  private readonly originals: unknown[] = [];
  private depth = 0;

  /** @param sources Clean values from which the collections met may have been taken. */
  constructor(private readonly sources: readonly unknown[]) {}

  clean(value: unknown, before?: unknown): unknown {
    if (!isObject(value) || value === before) return value;
    const known = this.results.get(value);
    if (known === ENTERED || known === REENTERED) {
      this.results.set(value, REENTERED);
      return value;
    }
    if (known) return known;

    if (++this.depth > MAX_DEPTH)
      throw new RangeError(`undraft: the value is nested deeper than ${MAX_DEPTH} levels`);
    this.results.set(value, ENTERED);
    const result = this.cleanObject(value, before);
    // The way back in would lead to the old object, drafts and all.
    if (result !== value && this.results.get(value) === REENTERED) throw cycleError();
    this.results.set(value, result);
    this.depth--;
    return result;
  }

  private cleanObject(value: object, before: unknown): unknown {
    if (isDraft(value)) return this.cleanDraft(value);
    if (value instanceof Map || value instanceof Set) return this.cleanNative(value, before);
    if (isDraftable(value)) return this.cleanFields(value as Fields, before);
    if (isSnapshot(value)) return this.cleanCollection(value, before);
    return isHistory(value) ? this.cleanHistory(value, before) : value;
  }

  /**
   * `current` tells what changed, but it does not look into collections, and it copies the objects that were
   * assigned. So each child that changed is taken from the draft again.
   */
  private cleanDraft(draft: object): unknown {
    const before = original(draft) as Fields;
    const copy = currentOf(draft) as Fields;
    if (copy === before) return before;
    if (copy instanceof Set) return this.cleanNative(new Set(draft as Set<unknown>), before);
    if (copy instanceof Map) return this.cleanNative(new Map(draft as Map<unknown, unknown>), before);

    this.originals.push(before);
    for (const key of keysOf(copy)) {
      if (isObject(copy[key]) && copy[key] !== before[key]) {
        copy[key] = this.clean((draft as Fields)[key], before[key]);
      }
    }
    this.originals.pop();
    return copy;
  }

  private cleanFields(value: Fields, before: unknown): unknown {
    const old = isDraftable(before) ? (before as Fields) : undefined;
    let copy: object | undefined;
    for (const key of keysOf(value)) {
      const child = value[key];
      const cleaned = this.clean(child, old?.[key]);
      if (!Object.is(cleaned, child)) setOwn((copy ??= shallowCopy(value)), key, cleaned);
    }
    return copy ?? value;
  }

  private cleanNative(value: Map<unknown, unknown> | Set<unknown>, before: unknown): unknown {
    const old = before instanceof Map ? before : undefined;
    let changed = false;
    const entries = Array.from(value.entries(), ([key, child]) => {
      const entry = [this.clean(key), this.clean(child, old?.get(key))] as const;
      changed ||= !Object.is(entry[0], key) || !Object.is(entry[1], child);
      return entry;
    });
    if (!changed) return value;
    return value instanceof Map ? new Map(entries) : new Set(entries.map(([element]) => element));
  }

  private cleanCollection(value: AnyCollection, before: unknown): AnyCollection {
    const relative = findRelative(value, before, this.originals, this.sources);
    if (relative === value) return value;
    const patch = diffExactly(relative, value);
    return rememberClean(mapChanges(relative, value, patch, (child, old) => this.clean(child, old)));
  }

  private cleanHistory(history: UndoHistory<unknown>, before: unknown): unknown {
    const old = isHistory(before) ? before : undefined;
    // A step moves the old present into one of the lists.
    if (isObject(old?.present)) this.results.set(old.present, old.present);
    const past = this.clean(history.past, old?.past) as typeof history.past;
    const present = this.clean(history.present, old?.present);
    const future = this.clean(history.future, old?.future) as typeof history.future;
    if (past === history.past && Object.is(present, history.present) && future === history.future)
      return history;
    return history._with(past, present, future, this.clean(history._group));
  }
}

function currentOf(draft: object): unknown {
  try {
    return current(draft);
  } catch (error) {
    // immer follows a cycle until the stack overflows.
    throw error instanceof RangeError ? cycleError({ cause: error }) : error;
  }
}

function cycleError(options?: ErrorOptions): TypeError {
  return new TypeError('undraft: a value that is in a draft, or holds one, must not contain itself', options);
}

function keysOf(value: object): Iterable<PropertyKey> {
  return Array.isArray(value) ? value.keys() : Reflect.ownKeys(value);
}

function shallowCopy(value: object): object {
  if (Array.isArray(value)) return value.slice() as unknown[];
  return Object.setPrototypeOf({ ...value }, Object.getPrototypeOf(value) as object | null) as object;
}
