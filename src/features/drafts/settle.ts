import { type AnyCollection, isSnapshot } from '../../collections/base/protocol';
import { isObject } from '../../support/arguments';
import { isHistory } from '../history/is-history';
import { isDraft } from '../../support/is-draft';
import { type Tracker, draftOf, type Pass, type Scope, type Settlement } from './draft';
import { Held } from './held';
import { forEachUnseen, SMALL, type Visit } from '../../changes/unseen';

/** What settling needs of a scope, beyond what its Trackers do. */
export interface SettlingScope extends Scope {
  /** The collections and histories that the recipe has reached in its base. */
  readonly reached: unknown[];
  /** A new Tracker, if the value can be or hold a draft. */
  create(value: object, source: 'foreign'): Tracker | undefined;
}

export interface SettleOptions {
  readonly freezes?: boolean;
  readonly detaches?: boolean;
  readonly isLast?: boolean;
  /** What is known to need no work. By default, all that earlier passes have found out. */
  readonly known?: WeakSet<object>;
  readonly maxDepth?: number;
}

// Tree nodes and elements that hold no draft, and those under which everything is frozen too. Neither
// ever changes, so this stays true, and a collection is searched only where it differs from its relatives.
const CLEAN = /* @__PURE__ */ new WeakSet<object>();
const FROZEN = /* @__PURE__ */ new WeakSet<object>();

/** A value whose parts are being settled. */
class Frame {
  readonly settled: unknown[] = [];
  isInCycle = false;

  constructor(
    readonly key: object,
    readonly draft: Tracker,
    readonly step: Settlement,
  ) {}
}

/** `root` with every draft in it replaced by its value. It copies only what holds a draft, and does not recurse. */
export function settle(scope: SettlingScope, root: unknown, options: SettleOptions): unknown {
  return isObject(root) ? new Settling(scope, options).run(root) : root;
}

class Settling implements Pass {
  readonly detaches: boolean;
  readonly isLast: boolean;
  private readonly known: WeakSet<object>;
  private readonly stack: Frame[] = [];
  /** What each value became, so that one which is met twice is still one. Until then, its Frame. */
  private readonly results = new Map<object, unknown>();
  /** Trusted, but not yet marked as known, which is put off until a large collection is searched. */
  private readonly trusted: unknown[] = [];
  private reachedCount = 0;

  constructor(
    private readonly scope: SettlingScope,
    private readonly options: SettleOptions,
  ) {
    this.detaches = !!options.detaches;
    this.isLast = !!options.isLast;
    this.known = options.known ?? (options.freezes ? FROZEN : CLEAN);
  }

  run(root: object): unknown {
    const { stack } = this;
    const result: unknown[] = [];
    this.enter(root, result);
    for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
      const { step, settled } = frame;
      if (settled.length < step.parts.length) {
        this.enter(step.parts[settled.length], settled);
      } else {
        stack.pop();
        (stack.at(-1)?.settled ?? result).push(this.leave(frame));
      }
    }
    return result[0];
  }

  trust(value: unknown): void {
    this.trusted.push(value);
  }

  search(collection: AnyCollection, visit: Visit): () => void {
    const { known, trusted } = this;
    const remember = (nodes: object[]): void => nodes.forEach((node) => known.add(node));
    const trustElement = (element: unknown): unknown => isObject(element) && known.add(element);
    const isLarge = collection.size > SMALL;
    if (isLarge) {
      for (const value of this.scope.reached.slice(this.reachedCount)) trusted.push(value);
      this.reachedCount = this.scope.reached.length;
      while (trusted.length > 0) {
        const value = trusted.pop();
        if (isHistory(value)) trusted.push(value.past, value.present, value.future);
        else if (isSnapshot(value) && value.size > SMALL) remember(forEachUnseen(value, known, trustElement));
      }
    }
    const nodes = forEachUnseen(collection, known, visit);
    return () => isLarge && remember(nodes);
  }

  /** Adds what `value` settles to, or else starts on its parts. */
  private enter(value: unknown, settled: unknown[]): unknown {
    if (!isObject(value)) return settled.push(value);
    const own = draftOf(value);
    if (own && own.scope !== this.scope) own.checkLive();
    // A value that was lent, but never handed out, is as it was.
    if (own?.source === 'base' && !own.handle) return settled.push(own.base);
    const key = own ?? value;
    const met = this.results.get(key);
    if (met instanceof Frame) {
      met.isInCycle = true;
      // The way back into an Immer draft cannot be told from a change to it.
      if (this.stack.some(({ draft }) => draft instanceof Held && isDraft(draft.base))) throw cycleError();
      return settled.push(met.draft.base);
    }
    if (met) return settled.push(met);
    const draft = own ?? (this.known.has(value) ? undefined : this.scope.create(value, 'foreign'));
    if (!draft) return settled.push(value);
    const frame = new Frame(key, draft, draft.open(this));
    const { maxDepth = Infinity } = this.options;
    if (this.stack.push(frame) > maxDepth)
      throw new RangeError(`undraft: the value is nested deeper than ${maxDepth} levels`);
    return this.results.set(key, frame);
  }

  private leave({ key, draft, step, settled, isInCycle }: Frame): unknown {
    const result = step.finish(settled) as object;
    // The way back in leads to the old object, drafts and all.
    if (isInCycle && result !== draft.base) throw cycleError();
    this.results.set(key, result);
    if (this.options.freezes) {
      // The parts have been frozen. But Immer also freezes what has not changed, and an Immer draft has such parts.
      const isDeep = draft.source === 'base' ? !Object.isFrozen(draft.base) : draft instanceof Held;
      if (isSnapshot(result)) Object.freeze(result);
      else this.scope.immer.freeze(result, isDeep);
      if (draft.source !== 'base' && settled.length > 0) this.known.add(result);
    }
    return result;
  }
}

function cycleError(): TypeError {
  return new TypeError('A value that is in a draft, or holds one, must not contain itself');
}
