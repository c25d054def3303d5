import { hasPositions, type Keying, sameKeying, type Traits } from '../../collections/base/protocol';
import { hashKey, sameKey } from '../../equality/comparer';
import { kindOf } from '../../support/brand';
import { canPairUp } from './pairing';
import { contentsOf, shapeOf } from './shapes';

/** What Vitest and Jest give a tester as `this`. `T` is the runner's own type of tester. */
interface TesterContext<T> {
  equals(a: unknown, b: unknown, testers?: T[], strict?: boolean): boolean;
}

type Same = (a: unknown, b: unknown) => boolean;
type Pair = [key: unknown, value: unknown];

/** The comparisons under way. A runner forgets its own across a tester, and an element may point back at its collection. */
const underWay: [unknown, unknown][] = [];

/**
 * For `expect.addEqualityTesters([equalityTester])` in Vitest or Jest. Collections, builders and histories of one
 * kind then compare by content, and their elements as the matcher would compare those of an array.
 * O(n), but O(n²) in the keys that are alike only in depth, such as plain objects in a HashSet.
 */
export function equalityTester<T>(
  this: TesterContext<T>,
  a: unknown,
  b: unknown,
  testers: T[],
): boolean | undefined {
  const shape = shapeOf(a);
  if (!shape || !shapeOf(b)) return undefined;
  if (kindOf(a) !== kindOf(b) || !sameKeying(a as Keying, b as Keying)) return false;
  if (a === b || underWay.some(([left, right]) => left === a && right === b)) return true;

  // A tester is not told that the matcher is `toStrictEqual`, but only its testers tell these two apart.
  const strict = !this.equals(new (class {})(), {}, testers);
  underWay.push([a, b]);
  try {
    return sameContents(a, b, shape, (left, right) => this.equals(left, right, testers, strict));
  } finally {
    underWay.pop();
  }
}

function sameContents(a: unknown, b: unknown, traits: Traits, same: Same): boolean {
  const [left, right] = [a, b].map(
    (side) =>
      (traits.shape === 'map'
        ? contentsOf(side)
        : contentsOf(side).map((element) => [element, undefined])) as Pair[],
  );
  if (left.length !== right.length) return false;

  const { comparer } = a as Keying;
  const samePair = (x: Pair, y: Pair): boolean => same(x[0], y[0]) && same(x[1], y[1]);
  if (hasPositions(traits)) return left.every((pair, index) => samePair(pair, right[index]));

  // Most keys find their partner by hash. Only the rest need a search.
  const unpaired = new Map<number, Pair[]>();
  const withHashOf = ([key]: Pair): Pair[] => {
    const hash = hashKey(key, comparer);
    return unpaired.get(hash) ?? unpaired.set(hash, []).get(hash)!;
  };
  for (const pair of right) withHashOf(pair).push(pair);
  const rest = left.filter((pair) => {
    const candidates = withHashOf(pair);
    const index = candidates.findIndex((other) => sameKey(other[0], pair[0], comparer));
    return !(index >= 0 && samePair(pair, candidates[index]) && candidates.splice(index, 1));
  });
  return canPairUp(rest, [...unpaired.values()].flat(), samePair);
}
