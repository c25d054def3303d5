import { type Step, stepToText } from '../../support/path-text';

/** A longer path is cut in the middle. */
const STEPS_SHOWN = 24;

/** The way from the root to the value being written. It is turned into text only on demand. */
export class Path {
  private readonly steps: Step[] = [];
  private readonly keys: unknown[] = [];

  get length(): number {
    return this.steps.length;
  }

  push(step: Step, key: unknown): void {
    this.steps.push(step);
    this.keys.push(key);
  }

  pop(): void {
    this.steps.pop();
    this.keys.pop();
  }

  /** The names on the path without its positions, which is the same for each version of a state. */
  get place(): string {
    return this.keys.filter((key, i) => typeof key === 'string' && this.steps[i] !== 'part').join('.');
  }

  /** As in `value.todos.get(3).onClick`. */
  toString(): string {
    const texts = this.steps.map((step, i) => stepToText(step, this.keys[i]));
    if (texts.length > STEPS_SHOWN) texts.splice(STEPS_SHOWN / 2, texts.length - STEPS_SHOWN, ' … ');
    return 'value' + texts.join('');
  }
}
