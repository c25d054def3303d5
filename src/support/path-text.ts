import { describe } from './arguments';

/** How a value is reached from the one that holds it. A `part` is a history's or a typed array's own field,
 * and `saved` is what a user's type saves in its place. */
export type Step = 'property' | 'index' | 'get' | 'key' | 'element' | 'part' | 'saved';

/** One step of a path in an error message, as it would be written in code. */
export function stepToText(step: Step, key: unknown): string {
  if (step === 'key' || step === 'element' || step === 'saved') return `.<${step}>`;
  if (step === 'get') return `.get(${describe(key)})`;
  return typeof key === 'string' && /^[A-Za-z_$][\w$]{0,59}$/.test(key) ? `.${key}` : `[${describe(key)}]`;
}

/** A path of keys in an error message. */
export const pathToText = (path: readonly unknown[]): string =>
  'value' + path.map((key) => stepToText('property', key)).join('');
