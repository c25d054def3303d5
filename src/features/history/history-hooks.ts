import { BRAND } from '../../support/brand';
import { INSPECT } from '../../support/inspect';

/** The brand and Node's inspect hook of a history. They are apart for the reason that `ContainerHooks` gives. */
export const HistoryHooks: abstract new () => object = /* @__PURE__ */ (() =>
  class {
    get [BRAND](): string {
      return 'UndoHistory';
    }

    // Node lays out the stand-in itself, under its class's name, and so minds depth and cycles.
    [INSPECT](this: Record<string, unknown>): object {
      const { past, present, future } = this;
      return Object.assign(new (class UndoHistory {})(), { past, present, future });
    }
  })();
