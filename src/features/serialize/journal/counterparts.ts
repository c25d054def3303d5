// A value's counterpart is what stood in its place in the state that a journal saved last. It is only a guess at
// what the value is an edit of, so a wrong one costs some text and nothing else.
import { childOf } from '../../../changes/children';
import { isMap, isSequence, sameKeying } from '../../../collections/base/protocol';
import { ABSENT } from '../../../support/absent';
import { isObject } from '../../../support/arguments';
import { isHistory } from '../../history/is-history';
import type { Memory } from './memory';
import type { Frame } from '../records/trail';

/** The counterpart of the last of `frames`, given those of the frames before it. */
export function counterpartOf(
  frames: readonly Frame[],
  counterparts: readonly unknown[],
  memory: Memory,
): unknown {
  const last = frames.length - 1;
  const { step, key } = frames[last];
  const { value, key: name } = frames[last - 1];
  const [old, holder] = [counterparts[last - 1], frames[last - 2]];
  // In a history, each version is an edit of the one before it.
  if (isHistory(value) && key === 'present' && (!isHistory(old) || old === value)) return value.past.last();
  if (isHistory(holder?.value) && isSequence(value) && (name === 'past' || name === 'future')) {
    if (key !== 0) return value.get((key as number) - 1);
    return name === 'future'
      ? holder.value.present
      : (counterparts[last - 2] as { present?: unknown } | undefined)?.present;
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
