// Which of several earlier versions a collection comes from.
import { type AnyCollection, type AnyMap, isSequence, isSet } from '../collections/base/protocol';
import { deltaOf, fewSplices, mostEdits } from './delta';
import { areAlike } from './same-contents';

/**
 * How many entries differ between two versions, and at least 1 unless they are one object. It is `Infinity` if that is
 * more than `limit` or more than is worth following, or if they have nothing in common.
 */
export function distance(before: AnyCollection, after: AnyCollection, limit = Infinity): number {
  if (before === after) return 0;
  if (!areAlike(before, after)) return Infinity;
  if (isSet(after)) return distance((before as typeof after)._elements, after._elements, limit);
  limit = Math.min(limit, mostEdits(after.size));
  let [edits, added] = [0, 0];
  if (isSequence(after)) {
    const splices = fewSplices(before as typeof after, after, limit);
    if (!splices) return Infinity;
    for (const [, removed, { length }] of splices) {
      edits += Math.max(removed, length);
      added += length;
    }
  } else {
    const delta = deltaOf(before as AnyMap, after, limit);
    if (!delta) return Infinity;
    added = delta.come.length + delta.changed.length;
    edits = delta.gone.length + added;
  }
  return edits > 1 && added === after.size ? Infinity : Math.max(edits, 1);
}
