import { longestIncreasing } from '../../changes/splices';
import { type Arrival, Edits } from './edits';

/**
 * When two neighbours swap, either may be the one that moved, and which of them a search finds depends on what structure
 * the versions share. That matters once both sides have put something somewhere. So this tells such edits anew, in a way
 * that depends on the two orders alone.
 * @param length That of the base, whose items `itemAt` gives.
 */
export function settleMoves(sides: Edits[], length: number, itemAt: (from: number) => unknown): Edits[] {
  if (sides.some(({ arrivals }) => arrivals.length === 0)) return sides;
  return sides.map(({ fates, left, arrivals, isGuess }) => {
    // A stretch that outnumbers the moved elements is sure to stay, so its beginning can stand for it.
    const longest = arrivals.filter(({ from }) => from >= 0).length + 1;
    const order: Omit<Arrival, 'gap'>[] = [];
    let [start, next] = [0, 0];
    for (const end of [...new Set([...left, ...arrivals.map(({ gap }) => gap), length])].sort(
      (a, b) => a - b,
    )) {
      for (let from = start; from < Math.min(end, start + longest); from++)
        order.push({ from, item: itemAt(from) });
      while (arrivals[next]?.gap === end) order.push(arrivals[next++]);
      start = left.has(end) ? end + 1 : end;
    }

    const edits = new Edits(fates, new Set(left));
    edits.isGuess = isGuess;
    const stays = new Set(longestIncreasing(order.map(({ from }) => from)));
    for (let i = order.length - 1, gap = length; i >= 0; i--) {
      const { from, item } = order[i];
      if (stays.has(i)) edits.left.delete((gap = from));
      else edits.arrivals.push({ gap, item, from });
      if (!stays.has(i) && from >= 0) edits.left.add(from);
    }
    edits.arrivals.reverse();
    return edits;
  });
}
