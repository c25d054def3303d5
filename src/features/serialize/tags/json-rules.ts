import { isObject, isPlainObject, kindOf, setOwn } from '../../../support/values';
import { addedProperty, builtInName } from '../values/built-ins';
import type { Names } from '../values/options';
import { primitiveToCell } from '../values/primitives';
import type { Substitute } from '../records/writer';

/**
 * Turns what `stringify` refuses into what JSON makes of it, so that DevTools can show any state. One object gives one
 * substitute, so versions still share.
 */
export function byJsonRules(names: Names): Substitute {
  const substitutes = new Map<object, unknown>();
  return (value, key) => {
    if (!isObject(value) || typeof value === 'function')
      return primitiveToCell(value) === undefined ? undefined : value;
    const isKept = (builtInName(value) ?? kindOf(value) ?? names.typeOf(value)) !== undefined;
    if (isKept && !(Array.isArray(value) && addedProperty(value) !== undefined)) return value;
    if (!substitutes.has(value)) substitutes.set(value, loosen(value, typeof key === 'string' ? key : ''));
    return substitutes.get(value);
  };
}

export function loosen(value: object, key: string): unknown {
  if (Array.isArray(value)) return Array.from(value);
  const entries = Object.entries(value).filter(([, field]) => typeof field !== 'function');
  if (isPlainObject(value) && entries.length === Reflect.ownKeys(value).length) return value;
  const { toJSON } = value as { toJSON?: unknown };
  const json: unknown = typeof toJSON === 'function' ? toJSON.call(value, key) : value;
  if (json !== value) return json;
  const copy = {};
  for (const [name, field] of entries) setOwn(copy, name, field);
  return copy;
}
