// Gives trackers their values, children first, with a stack of its own. A tracker is opened when it first comes to the
// top, which puts the children that it needs above it, and is closed when it comes to the top again.
import { isSnapshot } from '../../collections/base/protocol';
import { isDraft } from '../../support/is-draft';
import { MAX_RECURSION } from '../../support/limits';
import { CLEAN, Inspection } from './inspection';
import { PlainTracker } from './plain-tracker';
import {
  BASE,
  FOREIGN,
  MOVED,
  moved,
  OWN,
  type Pass,
  type Scope,
  type Source,
  SPARED,
  type Tracker,
  trackerOf,
} from './tracker';
import type { Watched } from './watched';

/** The phases of a tracker. One that is REENTERED is open, and has been needed by something under it. */
const RESTING = 0;
const OPEN = 1;
const REENTERED = 2;
const FINAL = 3;

/** The number of the latest pass. */
let clock = MOVED;

export class Settling implements Pass {
  readonly time = ++clock;
  private readonly stack: Tracker[] = [];
  private depth = 0;
  private inspection: Inspection | undefined = undefined;
  /** The trackers of the values that had none, so that a value which is met twice is still one. */
  private found: Map<unknown, Tracker | undefined> | undefined = undefined;

  constructor(
    private readonly scope: Scope,
    readonly isLast: boolean,
    readonly detaches = false,
    private readonly maxDepth = Infinity,
  ) {}

  /** `root` with every draft in it replaced by its value. It copies only what holds a draft. */
  run(root: unknown, tracker = this.find(root, this.isLast ? OWN : FOREIGN)): unknown {
    const { stack, isLast } = this;
    const volatile: Tracker[] = [];
    if (!tracker) return root;
    stack.push(tracker);
    try {
      while (stack.length > 0) {
        const top = stack[stack.length - 1];
        if (top.phase === OPEN || top.phase === REENTERED) {
          this.close(top);
          if (!isLast && top.isVolatile) volatile.push(top);
          stack.pop();
        } else if (this.isPending(top)) {
          if (++this.depth > this.maxDepth)
            throw new RangeError(`undraft: the value is nested deeper than ${this.maxDepth} levels`);
          top.phase = OPEN;
          top.clean(this.time);
          top.open(this);
        } else {
          stack.pop();
        }
      }
    } finally {
      // After an error, what was left open must be done again.
      for (const each of stack) volatile.push(((each.phase = RESTING), each));
      for (const each of volatile) each.touch();
    }
    return tracker.value;
  }

  need(child: Tracker, holder?: Watched): void {
    if (!this.isLast && holder) child.heldBy(holder);
    if (child.phase === OPEN || child.phase === REENTERED) {
      child.phase = REENTERED;
      // The way back into an Immer draft cannot be told from a change to it.
      if (this.stack.some(({ phase, base }) => phase && isDraft(base) && !trackerOf(base))) refuseCycle();
    } else if (this.isPending(child)) {
      // One that has only been moved is left with nothing to do, unless it has yet to be frozen.
      if (child.isDirty || child.cleanedAt !== MOVED || Object.isExtensible(child.base))
        this.stack.push(child);
    }
  }

  find(value: unknown, source: Source, holder?: Watched): Tracker | undefined {
    if (typeof value !== 'object' || value === null) return undefined;
    const own = trackerOf(value);
    if (own?.scope === this.scope) return (this.need(moved(own), holder), own);
    if (!(this.detaches && source === OWN) && this.isInert(value, source)) return undefined;
    const found = (this.found ??= new Map<unknown, Tracker | undefined>());
    const tracker = found.get(value) ?? this.scope.track(value, source);
    found.set(value, tracker);
    if (tracker) this.need(tracker, holder);
    return tracker;
  }

  isInert(value: object, source: Source): boolean {
    this.inspection ??= new Inspection(this.scope, this.isLast && this.scope.freezes, CLEAN);
    return (
      this.inspection.grade(value, source === SPARED, Math.min(MAX_RECURSION, this.maxDepth - this.depth)) > 0
    );
  }

  private isPending({ phase, isDirty, cleanedAt }: Tracker): boolean {
    return phase !== FINAL && (isDirty || (this.isLast && cleanedAt > 0));
  }

  private close(tracker: Tracker): void {
    const { base, source } = tracker;
    const value = tracker.close(this) as object;
    // The way back in leads to the old object, drafts and all.
    if (tracker.phase === REENTERED && value !== base) refuseCycle();
    tracker.value = value;
    tracker.phase = this.isLast ? FINAL : RESTING;
    this.depth--;
    if (!this.isLast || !this.scope.freezes || (source === SPARED && value === base)) return;
    // What has changed under it is frozen by now. But Immer also freezes the rest of a base that was not frozen.
    const isDeep = source === BASE ? Object.isExtensible(base) : isDraft(base);
    if ((!isDeep && tracker instanceof PlainTracker) || isSnapshot(value)) Object.freeze(value);
    else this.scope.immer.freeze(value, isDeep);
  }
}

function refuseCycle(): never {
  throw new TypeError('A value that is in a draft, or holds one, must not contain itself');
}
