// What comparers and types have in common: the caller passes them by name, and the text holds only the name.
import { describe, wrongArgument } from '../../../support/arguments';

export function namedIn<T>(method: string, option: string, named: unknown = {}): [string, T][] {
  if (typeof named !== 'object' || named === null || Symbol.iterator in named)
    wrongArgument(method, option, `an object of ${option} by name`, named);
  return Object.entries(named as Record<string, T>);
}

/** The text is sound, but has a name that the caller did not pass. */
export class MissingName extends TypeError {
  constructor(method: string, what: string, name: string, option: string) {
    super(`${method}: the text needs the ${what} ${describe(name)}: pass it in options.${option}`);
  }
}
