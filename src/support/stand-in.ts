import { refuseNew } from './arguments';

/** Gives `standIn` all the statics of a class and its prototype, so that it serves for the class in all but a call. */
export function standFor<Class extends object>(type: Class, standIn: () => never): Class {
  Object.defineProperties(standIn, Object.getOwnPropertyDescriptors(type));
  return ((standIn.prototype as { constructor: unknown }).constructor = standIn) as unknown as Class;
}

/** The body of a stand-in. */
export function refuseCall(factory: string, newTarget: unknown): never {
  if (newTarget) refuseNew(factory);
  throw new TypeError(`Use ${factory} instead of calling the class`);
}
