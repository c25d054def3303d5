import { BRAND } from '../../support/brand';
import { INSPECT } from '../../support/inspect';

/** The brand and Node's inspect hook of a history. They are apart for the reason that `ContainerHooks` gives. */
export const HistoryHooks: abstract new () => object = /* @__PURE__ */ (() =>
  class {
    get [BRAND](): unknown {
      return this[Symbol.toStringTag as never];
    }

    // Node lays out the stand-in itself, under its class's name, and so minds depth and cycles.
    [INSPECT](this: Record<PropertyKey, unknown>): object {
      const { past, present, future, _labels: labels, [BRAND]: name } = this;
      const Named = Object.defineProperty(class {}, 'name', { value: name });
      return Object.assign(new Named(), { past, present, future }, labels ? { labels } : {});
    }
  })();
