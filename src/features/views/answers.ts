// The results that a view has given, and what its selectors gave for each. See Note [What a view keeps].
import { isSnapshot } from '../../collections/base/protocol';
import { isObject } from '../../support/values';
import { WeakCell } from '../../support/weak-ref';
import type { Frame, Node } from './graph';
import { type Parts, partsNode, sameParts } from './inputs';

/** A selector, and the parts of what it gave. */
type Reading = readonly [selector: Node<Parts>, parts: Parts];

export interface Answer {
  /** In the order of the evaluation, so a check calls a selector only if an evaluation would call it too. */
  readonly readings: readonly Reading[];
  readonly result: unknown;
  /** Where it can be found for as long as it is remembered. */
  readonly place: Place;
}

type Place = Pick<WeakCell<Answer>, 'get'>;

export const isWeak = (place: Place): boolean => place instanceof WeakCell;

export function readingsIn(frame: Frame): Reading[] {
  const selectors = frame.nodes.filter(({ parents }) => parents.length === 0).map(partsNode);
  return selectors.map((selector) => [selector, frame.get(selector)]);
}

export const MOST_RESULTS = 1000;
const MOST_ROWS = 8_000_000;

/** The weak places of a view's latest answers. Nothing weak is collected until its job has ended, so a long loop needs a bound. */
export class Shelf {
  private readonly cells: WeakCell<Answer>[] = [];
  /** The size of each result that may still be there, the oldest first. */
  private readonly sizes: number[] = [];
  private rows = 0;
  private next = 0;

  take(size: number): WeakCell<Answer> {
    const { cells, sizes } = this;
    this.rows += size;
    while (sizes.length === MOST_RESULTS || (this.rows > MOST_ROWS && sizes.length > 3)) {
      cells[(this.next - sizes.length) % MOST_RESULTS].set(undefined);
      this.rows -= sizes.shift()!;
    }
    sizes.push(size);
    return (cells[this.next++ % MOST_RESULTS] ??= new WeakCell());
  }
}

/** So many answers are looked at for one state or source. Several arise where stores share a table, or arguments a hash. */
const MOST_LISTED = 64;

/** The answers for one set of arguments. */
export class Answers {
  /** By the state or the source that they were given for, the latest first. */
  private readonly places = new WeakMap<object, Place[]>();
  /** A result keeps its answer alive. */
  private readonly byResult = new WeakMap<object, Answer>();
  private latest: Place | undefined = undefined;

  find(key: object, frame: Frame): Answer | undefined {
    for (const place of this.places.get(key) ?? []) {
      const answer = place.get();
      if (answer?.readings.every(([selector, parts]) => sameParts(parts, frame.get(selector)))) return answer;
    }
    return undefined;
  }

  /** A number or an empty collection is never collected, so its answer is held by whatever it is given for. */
  add(shelf: Shelf, readings: readonly Reading[], result: unknown): Answer {
    const size = isSnapshot(result) ? result.size : +isObject(result);
    const cell = size > 0 ? shelf.take(size) : undefined;
    const answer: Answer = { readings, result, place: cell ?? { get: () => answer } };
    cell?.set(answer);
    if (cell) this.byResult.set(result as object, answer);
    return answer;
  }

  /** Lists an answer under a state or a source. That holds only one strongly, or it would keep old inputs alive. */
  give({ place, result }: Answer, key: object): unknown {
    const places = this.places.get(key);
    if (!places?.includes(place))
      this.places.set(key, [place, ...(places ?? []).filter(isWeak).slice(0, MOST_LISTED - 1)]);
    if (isWeak(place)) this.latest = place;
    return result;
  }

  /** The last result, if it is still held. */
  given(): unknown {
    return this.latest?.get()?.result;
  }
}
