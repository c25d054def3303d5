import { isObject } from '../../support/arguments';
import { setOwn } from '../../support/own-property';
import { isHistory } from '../history/is-history';
import type { UndoHistory } from '../history/undo-history';
import { IMMER_STATE } from '../../support/is-draft';
import { Tracker, draftOf, type Pass, type Settlement } from './draft';
import { isUntouched } from './immer-state';

type Fields = Record<PropertyKey, unknown>;

/** A value that the recipe gets back as it is, but that may hold drafts: a history, or another recipe's draft. */
export class Held extends Tracker {
  createHandle(): object {
    return this.base;
  }

  open(pass: Pass): Settlement {
    const { base } = this;
    if (this.source === 'base') return { parts: [], finish: () => base };
    if (!draftOf(base) && (base as Fields)[IMMER_STATE]) return this.openImmerDraft(pass);
    return isHistory(base) ? openHistory(base) : { parts: [base], finish: ([settled]) => settled };
  }

  /**
   * Reads the draft as any code could, and takes `original` only as a hint of what has not changed. So it may be
   * from any copy of Immer. Immer's `current` would not do: it looks into no collection, and copies too much.
   */
  private openImmerDraft(pass: Pass): Settlement {
    const { immer } = this.scope;
    const draft = this.base as Fields;
    const before = Object(immer.original(draft)) as Fields;
    if (isUntouched(immer, draft)) return { parts: [], finish: () => before };
    if (draft instanceof Map || draft instanceof Set) {
      const copy = draft instanceof Map ? new Map(draft) : new Set(draft);
      const itemsOf = (native: unknown): unknown[] => [...(native as Map<unknown, unknown>).entries()].flat();
      const old = before instanceof copy.constructor ? itemsOf(before) : [Symbol()];
      const isSame = (now: unknown[]): boolean =>
        now.length === old.length && now.every((item, i) => Object.is(item, old[i]));
      return { parts: [copy], finish: ([settled]) => (isSame(itemsOf(settled)) ? before : settled) };
    }
    const copy = (Array.isArray(draft) ? [] : Object.create(Reflect.getPrototypeOf(draft))) as Fields;
    const keys = Reflect.ownKeys(draft);
    for (const key of keys) {
      // Reading the property itself would draft its value.
      const value: unknown = Reflect.getOwnPropertyDescriptor(draft, key)!.value;
      if (key === 'length' && Array.isArray(copy)) copy.length = value as number;
      else setOwn(copy, key, value);
    }
    const changed = keys.filter((key) => isObject(copy[key]) && copy[key] !== before[key]);
    for (const key of changed) pass.trust(before[key]);
    const finish = (settled: unknown[]): unknown => {
      changed.forEach((key, i) => (copy[key] = settled[i]));
      const old = Reflect.ownKeys(before);
      const isSame =
        old.length === keys.length &&
        keys.every((key, i) => key === old[i] && Object.is(copy[key], before[key]));
      return isSame && Reflect.getPrototypeOf(before) === Reflect.getPrototypeOf(copy) ? before : copy;
    };
    return { parts: changed.map((key) => copy[key]), finish };
  }
}

function openHistory(history: UndoHistory<unknown>): Settlement {
  const parts: Parameters<typeof history._with> = [
    history.past,
    history.present,
    history.future,
    history._group,
  ];
  return {
    parts,
    finish: (settled) =>
      settled.every((part, i) => Object.is(part, parts[i]))
        ? history
        : history._with(...(settled as typeof parts)),
  };
}
