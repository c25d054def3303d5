// Note [Immer's state]
// Immer and Redux Toolkit know a draft by the state that it gives under IMMER_STATE. The handle of plain data
// gives the state of a real Immer draft of the same base, so `isDraft`, `original` and the entity adapter work.
//
// Immer cannot see into collections, so two fields of that state are answered by our Tracker: whether it has
// changed, and its working copy. Immer's `current` thus includes the edits made inside collections. The real
// draft is made only when Immer reads another field, which most recipes never make it do.
import { IMMER_STATE } from '../../support/is-draft';
import type { Tracker, Immer } from './draft';

type State = Record<PropertyKey, unknown>;

/** The names of the fields of a state. A production build renames them, so they are found by experiment. */
interface Layout {
  readonly fields: string[];
  readonly modified: string;
  readonly copy: string;
}

const layouts = /* @__PURE__ */ new WeakMap<Immer, Layout>();

function layoutOf(immer: Immer): Layout {
  if (!layouts.has(immer)) {
    immer.produce({}, (draft) => {
      const state = draft[IMMER_STATE] as State;
      const before = { ...state };
      const fields = Object.keys(before);
      draft.probe = 0;
      const modified = fields.find((field) => state[field] === true && !before[field]);
      const copy = fields.find((field) => before[field] === null && state[field]);
      if (!modified || !copy)
        throw new Error('frostwork does not know this version of Immer: update frostwork');
      layouts.set(immer, { fields, modified, copy });
    });
  }
  return layouts.get(immer)!;
}

/** Whether one of Immer's own drafts is sure to be unchanged. One from another build of Immer never is. */
export function isUntouched(immer: Immer, draft: object): boolean {
  const { fields, modified } = layoutOf(immer);
  const state = (draft as State)[IMMER_STATE] as State;
  return state[modified] === false && fields.every((field) => field in state);
}

/** A Tracker of plain data. While Immer's `current` copies it, its handle shows `view`, which holds no draft. */
export interface Viewed extends Tracker {
  view: object | undefined;
}

export function immerStateOf(draft: Viewed): object {
  const { immer } = draft.scope;
  let real: State | undefined;
  let snapshot: object | undefined;
  const current = (): object => (snapshot ??= draft.scope.snapshot(draft) as object);
  return new Proxy(draft, {
    get(_, field) {
      const { modified, copy } = layoutOf(immer);
      if (field === modified) return current() !== draft.base;
      if (field === copy) return draft.view ?? draft.handle;
      // Returning a replacement keeps Immer from freezing the base.
      if (!real) immer.produce(draft.base, (each) => ((real = each[IMMER_STATE] as State), null));
      if (!(field in real!)) throw new Error('Two copies of Immer met in one recipe: install only one');
      return real![field];
    },
    // Immer's only write is the flag that it raises for as long as it copies.
    set(_, __, isCopying) {
      draft.view = isCopying ? current() : undefined;
      return true;
    },
  });
}
