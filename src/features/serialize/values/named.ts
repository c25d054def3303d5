// What comparers and types have in common: the caller passes them by name, and the text holds only the name.
import { describe, wrongArgument } from '../../../support/arguments';
import { Unloadable } from '../format';

export function namedIn<T>(method: string, option: string, named: unknown = {}): [string, T][] {
  if (typeof named !== 'object' || named === null || Symbol.iterator in named)
    wrongArgument(method, option, `an object of ${option} by name`, named);
  return Object.entries(named as Record<string, T>);
}

export function missingName(method: string, what: string, name: string, option: string): never {
  throw new Unloadable(
    `${method}: the text needs the ${what} ${describe(name)}: pass it in options.${option}`,
  );
}
