import { describe } from '../../../support/arguments';
import { type Cell, damaged } from '../format';

const CONSTANTS = /* @__PURE__ */ new Map<unknown, unknown>([
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
  ['-0', -0],
]);

/** The cell of a primitive; `undefined` for an object, and for a symbol that no other process could name. */
export function primitiveToCell(value: unknown): Cell | undefined {
  switch (typeof value) {
    case 'string':
    case 'boolean':
      return value;
    case 'number':
      if (Object.is(value, -0)) return ['-0'];
      return Number.isFinite(value) ? value : [String(value)];
    case 'undefined':
      return ['undefined'];
    case 'bigint':
      return ['bigint', String(value)];
    case 'symbol': {
      const name = Symbol.keyFor(value);
      return name === undefined ? undefined : ['symbol', name];
    }
    default:
      return value === null ? null : undefined;
  }
}

/** The primitive of a tagged cell. */
export function primitiveFromTag(tag: unknown, text: unknown): unknown {
  if (text === undefined && CONSTANTS.has(tag)) return CONSTANTS.get(tag);
  if (typeof text === 'string') {
    if (tag === 'bigint' && /^-?\d+$/.test(text)) return BigInt(text);
    if (tag === 'symbol') return Symbol.for(text);
  }
  return damaged(`a value tagged ${describe(tag)} is unknown or malformed`);
}

/** A longer string gets a record, so that the versions of a state do not each repeat it. */
const LONGEST_INLINE_STRING = 64;

export const isLongString = (value: unknown): boolean =>
  typeof value === 'string' && value.length > LONGEST_INLINE_STRING;

/** The cell of a value that needs no record. */
export function inlineCell(value: unknown): Cell | undefined {
  if (typeof value !== 'string') return primitiveToCell(value);
  return isLongString(value) ? undefined : value;
}
