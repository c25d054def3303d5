import { ABSENT } from '../../support/values';
import { firstFailing } from '../../support/first-failing';

/**
 * The entries that have been added or renamed since a loop first began, one at each turn. A loop goes through the entries
 * that it began with, wherever they are by then, and ends with those that have been added, as a Map's does.
 */
export class KeyLog {
  /** For each turn, the slot that was added, or ABSENT for a rename. */
  readonly turns: unknown[] = [];
  /** For a slot, each turn at which it lost its entry, and where that went: ABSENT if it had been removed. */
  private readonly exits = new Map<unknown, [turn: number, to: unknown][]>();

  /** Notes that `slot` has got the entry of `from`, or a new one if that is ABSENT. */
  note(slot: unknown, from: unknown): void {
    if (from !== ABSENT) this.noteExit(from, slot);
    this.noteExit(slot, ABSENT);
    this.turns.push(from === ABSENT ? slot : ABSENT);
  }

  /** The last slot of the entry that was in `slot` before the turn `since`, or ABSENT if another has taken that. */
  follow(slot: unknown, since: number): unknown {
    for (;;) {
      const exits = this.exits.get(slot) ?? [];
      const exit = exits[firstFailing(exits.length, (i) => exits[i][0] < since)];
      if (!exit) return slot;
      [since, slot] = [exit[0] + 1, exit[1]];
    }
  }

  /** What `follow` gives for each entry that is added from the turn `since` on. */
  *addedSince(since: number): Generator {
    for (let turn = since; turn < this.turns.length; turn++) yield this.follow(this.turns[turn], turn + 1);
  }

  private noteExit(slot: unknown, to: unknown): void {
    const exits = this.exits.get(slot) ?? [];
    exits.push([this.turns.length, to]);
    this.exits.set(slot, exits);
  }
}
