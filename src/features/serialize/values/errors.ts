// Errors of the standard classes. The stack is left out: it is long, and tells where the program was installed.
import { describe } from '../../../support/arguments';
import { className } from './built-ins';
import { damaged } from '../format';

const CLASS_NAME = /^(?:Aggregate|Eval|Range|Reference|Syntax|Type|URI|)Error$/;

/** What an error has although `Object.keys` does not list it. */
const HIDDEN = ['name', 'message', 'cause', 'errors'];

/** The class of a standard error from any realm. An instance of a user's subclass has none. */
export function errorClassOf(value: object): string | undefined {
  const name = className(value) ?? '';
  return CLASS_NAME.test(name) && Object.prototype.toString.call(value) === '[object Error]'
    ? name
    : undefined;
}

/** The names of an error's own properties: those that are not enumerable, and those that are. */
export function propertiesOf(error: object): [hidden: string[], listed: string[]] {
  const listed = Object.keys(error);
  return [HIDDEN.filter((name) => Object.hasOwn(error, name) && !listed.includes(name)), listed];
}

/** An error with these properties, of which the first `hidden` are not enumerable. */
export function createError(name: string, hidden: number, keys: string[], values: unknown[]): Error {
  if (!CLASS_NAME.test(name)) damaged(`${describe(name)} is not a standard class of errors`);
  if (hidden > keys.length) damaged('this Error lacks some of its properties');
  const error =
    name === 'AggregateError'
      ? new AggregateError([])
      : new (globalThis as unknown as Record<string, ErrorConstructor>)[name]();
  // Otherwise it would point at the code that loaded it.
  const message = values[keys.indexOf('message')];
  error.stack = typeof message === 'string' && message ? `${name}: ${message}` : name;
  keys.forEach((key, index) =>
    Object.defineProperty(error, key, {
      value: values[index],
      enumerable: index >= hidden,
      writable: true,
      configurable: true,
    }),
  );
  return error;
}
