import { kindOf } from '../../support/brand';
import { isPlainObject } from '../../support/plain-object';

/** Whether `value` is the plain object that redux-persist leaves of something like `model` when it spreads it. */
export function isSpreadOf(value: unknown, model: object): boolean {
  if (!isPlainObject(value)) return false;
  const fields = Object.entries(model);
  return (
    fields.every(([name, field]) => Object.hasOwn(value, name) && isOfKind(value[name], kindOf(field))) &&
    Object.keys(value).filter((name) => name !== '_persist').length === fields.length
  );
}

function isOfKind(value: unknown, kind: string | undefined): boolean {
  return kind === undefined || kindOf(value) === kind;
}

/** Names the two settings of redux-persist that spread a value. `what` is the value. */
export function refuseSpread(method: string, what: string): never {
  throw new TypeError(
    `${method}: ${what} was spread into a plain object. With redux-persist, put the reducer ` +
      'inside combineReducers, and use a stateReconciler other than autoMergeLevel2, which is the default of persistCombineReducers',
  );
}
