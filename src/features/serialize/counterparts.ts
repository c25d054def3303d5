// A value's counterpart is what stood in its place in the state that a journal saved last. It is only a guess at
// what the value is an edit of, so a wrong one costs some text and nothing else.
import { isMap, isSequence, isSnapshot, sameKeying } from '../../collections/base/protocol';
import { isObject } from '../../support/arguments';
import type { Step } from '../../support/path-text';
import { isHistory } from '../history/is-history';
import type { Memory } from './memory';
import type { Frame } from './traversal';

/** The counterpart of a part of the last of `frames`. */
export function counterpartOf(
  frames: readonly Frame[],
  step: Step | undefined,
  key: unknown,
  memory: Memory,
): unknown {
  const { value, counterpart: old, key: name } = frames[frames.length - 1];
  const holder = frames[frames.length - 2];
  // In a history, each version is an edit of the one before it.
  if (isHistory(value) && key === 'present' && (!isHistory(old) || old === value)) return value.past.last();
  if (isHistory(holder?.value) && isSequence(value) && (name === 'past' || name === 'future')) {
    if (key !== 0) return value.get((key as number) - 1);
    return name === 'future'
      ? holder.value.present
      : (holder.counterpart as { present?: unknown } | undefined)?.present;
  }
  if (!isObject(old)) return undefined;
  if (step === 'saved') return memory.savedForms.get(old);
  if (step !== 'get') {
    return key === undefined || isSnapshot(old) ? undefined : (old as Record<string, unknown>)[key as string];
  }
  if (isSequence(old)) return old.get(key as number);
  if (old instanceof Map) return old.get(key);
  // Another comparer or order might refuse the key.
  return isMap(old) && isMap(value) && old._traits.sorted === value._traits.sorted && sameKeying(old, value)
    ? old.get(key)
    : undefined;
}
