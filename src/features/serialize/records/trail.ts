import { MAX_DEPTH } from '../../../support/limits';
import { type Step, stepToText } from '../../../support/path-text';
import type { SavedRecord } from '../format';

/** A value that has a record, or is to get one. */
export interface RecordRef {
  /** What cells refer to it by. The position is filled in once the record has been written, and is -1 until then. */
  readonly reference: [position: number];
  /** The depth of its record; 0 before it has been opened, and OPEN while its parts are being written. */
  depth: number;
}

export const OPEN = -1;

/** A million more objects would keep the garbage collector busy, so the ref of a finished record may be packed into a number. */
export type Ref = RecordRef | number;

export const packed = (position: number, depth: number): number => position * 1024 + depth;
export const positionOf = (ref: Ref): number =>
  typeof ref === 'number' ? Math.floor(ref / 1024) : ref.reference[0];
export const depthOf = (ref: Ref): number => (typeof ref === 'number' ? ref & 1023 : ref.depth);

/** A value whose parts are being written. */
export class Frame {
  /** The parts that had no record yet when it was opened: a ref, a value, a step and a key for each. */
  readonly parts: unknown[] = [];
  next = 0;
  /** The depth of its record, as far as its parts are known. */
  depth = 1;
  /** Its keys that are objects, which are charged once they are known to be sound. */
  keys: unknown[] | undefined = undefined;
  /** Whether those keys are compared, and not hashed. */
  isSorted = false;
  /** If it is of a user's type, the name of that. */
  typeName: string | undefined = undefined;
  /** Makes the record, once every part has one. */
  finish: SavedRecord | (() => SavedRecord) = ['Array'];

  constructor(
    readonly ref: RecordRef,
    readonly value: unknown,
    /** How it is reached from the frame before it. */
    readonly step: Step | undefined,
    readonly key: unknown,
  ) {}
}

/** A longer path is cut in the middle. */
const STEPS_SHOWN = 24;

/** The frames from the root to the value being written. */
export class Trail {
  readonly frames: Frame[] = [];

  constructor(readonly method: string) {}

  get top(): Frame {
    return this.frames[this.frames.length - 1];
  }

  /** The names on the path without its positions, which is the same for each version of a state. */
  get route(): string {
    return this.frames
      .flatMap(({ step, key }) => (typeof key === 'string' && step !== 'part' ? key.slice(0, 100) : []))
      .join('.');
  }

  /** Accepts a record of this depth for a part of the top frame. */
  checkDepth(depth: number, step?: Step, key?: unknown): void {
    if (this.frames.length + depth > MAX_DEPTH) {
      throw new RangeError(
        `${this.method}: nesting is deeper than ${MAX_DEPTH} at ${this.describe(step, key)}`,
      );
    }
  }

  refuse(what: string, advice?: string, step?: Step, key?: unknown): never {
    throw new TypeError(
      `${this.method}: cannot save ${what} at ${this.describe(step, key)}${advice ? `: ${advice}` : ''}`,
    );
  }

  /** The path, with one more step if there is one, as in `value.todos.get(3).onClick`. */
  describe(step?: Step, key?: unknown): string {
    const texts = [...this.frames, { step, key }].flatMap((each) =>
      each.step ? stepToText(each.step, each.key) : [],
    );
    if (texts.length > STEPS_SHOWN) texts.splice(STEPS_SHOWN / 2, texts.length - STEPS_SHOWN, ' … ');
    return 'value' + texts.join('');
  }
}
