// A value's counterpart is what stood in its place in the state that a journal saved last. It is only a guess at
// what the value is an edit of, so a wrong one costs some text and nothing else.
import { childOf } from '../../changes/children';
import { isMap, isSequence, sameKeying } from '../../collections/base/protocol';
import { ABSENT } from '../../support/absent';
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
  if (step === 'part') return (old as Record<string, unknown>)[key as string];
  // Another comparer or order might refuse the key.
  const mayRefuse =
    isMap(old) && !(isMap(value) && old._traits.sorted === value._traits.sorted && sameKeying(old, value));
  const child = mayRefuse || step === 'key' || step === 'element' ? ABSENT : childOf(old, key);
  return child === ABSENT ? undefined : child;
}
