// Note [Holdings]
// A holding says how a value relates to what versions share. A shared value is an element, or lies within one, so
// all that is reached from it is shared too. A carrier may itself be written to, and has shared values inside: it is
// a collection, or an array, pair, iterator or shallow copy that was made from one. Any other value has no holding.
import type { Shape } from '../types/kinds';

/** What handed a shared value out. It decides the advice. */
export type Origin = Shape | 'key' | 'view';

export interface Shared {
  readonly origin: Origin;
}

export interface Carrier {
  /** What its callbacks get second, and its `keys` give. */
  readonly key?: Holding;
  /** What its callbacks get first, and its `get` and `values` give. */
  readonly value?: Holding;
  /** What iterating it gives. */
  readonly item?: Holding;
  /** The fields that are known by name. */
  readonly fields?: ReadonlyMap<string, Holding>;
  /** Every other field. */
  readonly otherFields?: Holding;
}

export type Holding = Shared | Carrier | undefined;

export function isShared(holding: Holding): holding is Shared {
  return !!holding && 'origin' in holding;
}

/** What is inside a value. */
export function inside(holding: Holding): Carrier {
  return isShared(holding) ? { ...arrayOf(holding), key: holding } : (holding ?? {});
}

export function arrayOf(item: Holding): Carrier | undefined {
  return item && { value: item, item, otherFields: item };
}

export function recordOf(fields: Readonly<Record<string, Holding>>): Carrier {
  return { fields: new Map(Object.entries(fields)) };
}

export function pairOf(key: Holding, value: Holding): Carrier {
  return recordOf({ 0: key, 1: value });
}

/** The field `name` of a value, or any field if the name is computed. */
export function fieldOf(holding: Holding, name: string | undefined): Holding {
  const { fields, otherFields } = inside(holding);
  return name !== undefined && fields?.has(name) ? fields.get(name) : otherFields;
}

/** The holding of a value that may be any of these. */
export function anyOf(holdings: readonly Holding[]): Holding {
  return holdings.find(isShared) ?? holdings.find(Boolean);
}
