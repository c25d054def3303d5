import { type Step, stepToText } from '../../../support/path-text';
import type { SavedRecord } from '../format';

/** A longer path is cut in the middle. */
const STEPS_SHOWN = 24;

/** An object or a long string whose record is being written. The root's holder is a frame with no value. */
export class Frame {
  /** How many values are on its path, counting its own. */
  readonly level: number;
  record!: SavedRecord;
  /** The depth of its record, as far as its parts are known. */
  depth = 1;
  /** What must be done, in this order, before its record is complete. */
  readonly tasks: (() => unknown)[] = [];
  tasksDone = 0;
  /** If it is a plain object that is written in full, the names for the cells in `record`. */
  fields: string[] | undefined = undefined;
  /** If it is of a user's type, the name of that. */
  typeName: string | undefined = undefined;
  /** In a journal, what it is likely to be an edit of. */
  counterpart: unknown = undefined;

  constructor(
    readonly holder: Frame | undefined,
    readonly value?: unknown,
    /** How it is reached from its holder. */
    readonly step?: Step,
    readonly key?: unknown,
    /** What its holder's record refers to it by. The position is filled in once its own record has been written. */
    readonly reference?: [position: number],
  ) {
    this.level = holder ? holder.level + 1 : 0;
  }
}

function pathOf(frame: Frame): Frame[] {
  const frames: Frame[] = [];
  for (; frame.step; frame = frame.holder!) frames.push(frame);
  return frames.reverse();
}

/** The names on the path without its positions, which is the same for each version of a state. */
export const routeOf = (frame: Frame): string =>
  pathOf(frame)
    .flatMap(({ step, key }) => (typeof key === 'string' && step !== 'part' ? key.slice(0, 100) : []))
    .join('.');

/** The path, as in `value.todos.get(3).onClick`. */
export function describePath(frame: Frame): string {
  const texts = pathOf(frame).map(({ step, key }) => stepToText(step!, key));
  if (texts.length > STEPS_SHOWN) texts.splice(STEPS_SHOWN / 2, texts.length - STEPS_SHOWN, ' … ');
  return 'value' + texts.join('');
}
