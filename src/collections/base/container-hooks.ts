import { BRAND, INSPECT } from '../../support/values';
import { IMMERABLE } from '../../support/drafts';
import { tagOf, unmask } from '../../support/unmasking';
import { valueOfFor } from './deep-equal';
import { type Inspect, type InspectOptions, toInspected } from './print';
import type { Traits } from './protocol';
import { seal } from './seal';

interface Tagged {
  readonly _traits: Traits;
  /** Whether a deep copy of the fields would work, as it does for all that has no keys. */
  _isCopyable?(): boolean;
}

/**
 * The brand, and the hooks for Node and other packages, of every collection and builder. esbuild never drops a class that has such computed
 * keys, so they live inside a pure call, and a bundle with no collection has none of this.
 */
export const ContainerHooks: abstract new () => object = /* @__PURE__ */ (() =>
  class {
    get [BRAND](): unknown {
      return this[Symbol.toStringTag];
    }

    /** See Note [Unmasking]. Each builder has a getter of its own. */
    get [Symbol.toStringTag](): string {
      return tagOf(this, (this as unknown as Tagged)._traits.kind);
    }

    set [Symbol.toStringTag](_: unknown) {
      unmask(this, (this as unknown as Tagged)._isCopyable?.() ?? true);
    }

    /** See Note [Sealing]. A builder's values are still its maker's. */
    get [IMMERABLE](): boolean {
      if ('toBuilder' in this) seal(this as never);
      return false;
    }

    /** See Note [Deep-equal packages]. */
    get valueOf(): () => object {
      return valueOfFor(this);
    }

    [INSPECT](this: never, depth: number, options: InspectOptions, inspect?: Inspect): string {
      return toInspected(this, depth, options, inspect);
    }
  })();
