import { sealed, sealValues } from '../../collections/base/seal';
import { BRAND, INSPECT } from '../../support/values';
import { IMMERABLE } from '../../support/drafts';

/** The brand, and the hooks for Immer and Node, of a history. They are apart for the reason that `ContainerHooks` gives. */
export const HistoryHooks: abstract new () => object = /* @__PURE__ */ (() =>
  class {
    get [BRAND](): unknown {
      return this[Symbol.toStringTag as never];
    }

    /** See Note [Sealing]. */
    get [IMMERABLE](): boolean {
      const { past, present, future } = this as Record<string, unknown>;
      if (!sealed.has(this)) sealValues([past, present, future]);
      sealed.add(this);
      return false;
    }

    // Node lays out the stand-in itself, under its class's name, and so minds depth and cycles.
    [INSPECT](this: Record<PropertyKey, unknown>): object {
      const { past, present, future, _labels: labels, [BRAND]: name } = this;
      const Named = Object.defineProperty(class {}, 'name', { value: name });
      return Object.assign(new Named(), { past, present, future }, labels ? { labels } : {});
    }
  })();
