// A value's counterpart is what stood in its place in the state that a journal saved last. It is only a guess at
// what the value is an edit of, so a wrong one costs some text and nothing else.
import { childOf } from '../../../changes/children';
import { isMap, isSequence, sameKeying } from '../../../collections/base/protocol';
import { isObject } from '../../../support/arguments';
import { isHistory } from '../../history/is-history';
import type { Frame } from '../records/frame';
import type { Memory } from './memory';

/** The counterpart of a frame, given those of its holders. */
export function counterpartOf({ holder, step, key }: Frame, memory: Memory): unknown {
  const { value, key: name, counterpart: old, holder: outer } = holder!;
  // In a history, each version is an edit of the one before it.
  if (key === 'present' && isHistory(value) && (!isHistory(old) || old === value)) return value.past.last();
  if ((name === 'past' || name === 'future') && isHistory(outer!.value) && isSequence(value)) {
    if (key !== 0) return value.get((key as number) - 1);
    return childOf(name === 'future' ? outer!.value : outer!.counterpart, 'present');
  }
  if (!isObject(old)) return undefined;
  if (step === 'saved') return memory.savedForms.get(old);
  if (step === 'part') return (old as Record<string, unknown>)[key as string];
  // Another comparer or order might refuse the key.
  const mayRefuse =
    isMap(old) && !(isMap(value) && old._traits.sorted === value._traits.sorted && sameKeying(old, value));
  return mayRefuse || step === 'key' || step === 'element' ? undefined : childOf(old, key);
}
