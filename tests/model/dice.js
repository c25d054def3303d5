import { WIDTH } from '../../src/trees/nodes/branching';

export const MAX_ROLL = 0xffff;

/**
 * Turns the numbers that fast-check drew for one step into choices. A smaller number gives a smaller
 * choice, which is what lets a failing script shrink.
 */
export class Dice {
  constructor(rolls) {
    this.rolls = rolls;
    this.used = 0;
  }

  below(bound) {
    const turn = this.used++;
    const drawn = this.rolls[turn % this.rolls.length];
    const roll = turn < this.rolls.length ? drawn : Math.imul(drawn * (turn * turn + 1), 0x9e3779b1) >>> 16;
    return Math.floor((roll / (MAX_ROLL + 1)) * bound);
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  oneIn(chances) {
    return this.below(chances) === chances - 1;
  }

  /** An index below `end`, often near an end or on the edge of a node. */
  index(end) {
    const style = this.below(7);
    const anywhere = this.below(end);
    const nearAnEnd = anywhere % (WIDTH + 2);
    const onAnEdge = anywhere - (anywhere % WIDTH);
    return [0, end - 1, nearAnEnd, end - 1 - nearAnEnd, onAnEdge, anywhere, anywhere][style];
  }

  /** A number of elements up to `max`, often about as many as fill a leaf or a level. */
  count(max) {
    const style = this.below(7);
    const scale = [3, WIDTH + 2, 4 * WIDTH, max, max][style];
    if (scale !== undefined) return Math.min(max, this.below(scale + 1));
    const full = WIDTH ** (1 + this.below(Math.floor(Math.log2(max) / Math.log2(WIDTH))));
    return Math.min(max, full + this.pick([0, -1, 1, WIDTH, WIDTH + 1, 2 * WIDTH, 2 * WIDTH + 1]));
  }
}
