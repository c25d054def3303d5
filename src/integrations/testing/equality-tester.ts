import { hasPositions, type Keying, sameKeying, type Traits } from '../../collections/base/protocol';
import { hashKey, sameKey } from '../../equality/comparer';
import { kindOf } from '../../support/values';
import { canPairUp } from './pairing';
import { entriesOf, type Entry, shapeOf } from './shapes';

/** What Vitest and Jest give a tester as `this`. `T` is the runner's own type of tester. */
interface TesterContext<T> {
  equals(a: unknown, b: unknown, testers?: T[], strict?: boolean): boolean;
}

type Same = (a: unknown, b: unknown) => boolean;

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
  const [left, right] = [entriesOf(a), entriesOf(b)];
  if (left.length !== right.length) return false;

  const { comparer } = a as Keying;
  const samePair = (x: Entry, y: Entry): boolean => same(x[0], y[0]) && same(x[1], y[1]);
  if (hasPositions(traits)) return left.every((pair, index) => samePair(pair, right[index]));

  // Most keys find their partner by hash. Only the rest need a search.
  const byHash = new Map(right.map((pair) => [hashKey(pair[0], comparer), pair]));
  const unpaired = new Set(right);
  const rest = left.filter((pair) => {
    const other = byHash.get(hashKey(pair[0], comparer));
    return !(
      other &&
      sameKey(other[0], pair[0], comparer) &&
      samePair(pair, other) &&
      unpaired.delete(other)
    );
  });
  return canPairUp(rest, [...unpaired], samePair);
}
