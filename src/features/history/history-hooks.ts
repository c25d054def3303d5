import { BRAND } from '../../support/brand';

/**
 * The base class of `UndoHistory`: its brand and Node's inspect hook. esbuild never drops a class that has
 * such computed keys, so they live inside a pure call, and importing only `List` bundles no history.
 */
export const HistoryHooks: abstract new () => object = /* @__PURE__ */ (() =>
  class {
    get [BRAND](): string {
      return 'UndoHistory';
    }

    // Node lays out the stand-in itself, under its class's name, and so minds depth and cycles.
    [Symbol.for('nodejs.util.inspect.custom')](this: Record<string, unknown>): object {
      const { past, present, future } = this;
      return Object.assign(new (class UndoHistory {})(), { past, present, future });
    }
  })();
