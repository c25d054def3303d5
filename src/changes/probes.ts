// Lining up two versions that have little in common costs more than starting afresh. A few probes tell
// beforehand. They can only be wrong about what is cheaper, and never about a result.
import type { AnyIndexedMap, AnySequence } from '../collections/base/protocol';
import { type Counted, type CountedNode, isBranch } from '../trees/counted/node';
import { onlyDifference } from '../trees/counted/unshared';

/** Where to probe, as fractions of the size. They are irregular, so that no natural batch of edits hits them all. */
const PLACES = [0.137, 0.291, 0.453, 0.619, 0.773, 0.911];

/** A smaller collection is quick to line up, and a few edits might hit most of its probes. */
const SMALLEST_PROBED = 256;

/** Whether four of the six probes fail. After a small edit, three succeed at once. */
function mostlyFails(size: number, probe: (index: number) => boolean): boolean {
  let [failures, successes] = [0, 0];
  if (size < SMALLEST_PROBED) return false;
  for (let i = 0; failures < 4 && successes < 3; i++) {
    if (probe(Math.floor(PLACES[i] * size))) successes++;
    else failures++;
  }
  return failures === 4;
}

/** Whether two roots differ in just one of several children, as after one edit. That takes no lookup. */
function shareMost(before: AnyIndexedMap, after: AnyIndexedMap): boolean {
  const [left, right] = [before._tree(), after._tree()] as CountedNode<Counted>[];
  return isBranch(left) && isBranch(right) && left.children.length > 2 && onlyDifference(left, right) >= 0;
}

/** Whether most entries seem to be new, changed, or more than `reach` from where they were. */
export function seemsUnrelated(before: AnyIndexedMap, after: AnyIndexedMap, reach: number): boolean {
  if (shareMost(before, after)) return false;
  return mostlyFails(after.size, (index) => {
    const [key, value] = after.entryAt(index)!;
    const oldIndex = Object.is(before.keyAt(index), key) ? index : before.indexOf(key);
    return oldIndex >= 0 && Math.abs(oldIndex - index) <= reach && Object.is(before.getAt(oldIndex), value);
  });
}

/** The same for Lists. */
export function seemsUnrelatedList(before: AnySequence, after: AnySequence, reach: number): boolean {
  return mostlyFails(after.size, (index) => {
    const value = after.get(index);
    for (let distance = 0; distance <= reach; distance++) {
      if (Object.is(before.get(index - distance), value) || Object.is(before.get(index + distance), value))
        return true;
    }
    return false;
  });
}
