// Note [Holdings]
// A holding says how a value relates to what versions share. A shared value is an element, or lies within one, so
// all that is reached from it is shared too. A carrier may itself be written to, and has shared values inside: it is
// a collection, or an array, pair, iterator or shallow copy that was made from one. Any other value has no holding.
import type ts from 'typescript';
import { isObjectDraft, ourNameOf } from '../declarations';
import type { Shape, TypedFile } from '../typed-file';

/** The holding of a shared value is what handed it out, which decides the advice. */
export type Origin = Shape | 'key' | 'view';

export type Holding = Origin | Carrier | undefined;

/** The fields that are known by name. `*` stands for every other. */
export type Fields = Readonly<Record<string, Holding>>;

export interface Carrier {
  /** What its callbacks get second, and its `keys` give. */
  readonly key?: Holding;
  /** What its callbacks get first, and its `get` and `values` give. */
  readonly value?: Holding;
  /** What iterating it gives. */
  readonly item?: Holding;
  readonly fields?: Fields;
}

export function isShared(holding: Holding): holding is Origin {
  return typeof holding === 'string';
}

/** What is inside a value. */
export function inside(holding: Holding): Carrier {
  return isShared(holding) ? { ...arrayOf(holding), key: holding } : (holding ?? {});
}

/** The holding that all of these agree on. */
export function allOf(holdings: readonly Holding[]): Holding {
  return holdings.every((each) => typeof each === typeof holdings[0]) ? holdings[0] : undefined;
}

export function recordOf(fields: Fields): Carrier | undefined {
  const item = allOf(Object.values(fields));
  return Object.values(fields).some(Boolean) ? { fields, value: item, item } : undefined;
}

export function arrayOf(item: Holding): Carrier | undefined {
  return recordOf({ '*': item });
}

/** The field `name` of a value, or any field if the name is computed. */
export function fieldOf(holding: Holding, name?: string): Holding {
  const { fields = {} } = inside(holding);
  if (name === undefined) return allOf(Object.values(fields));
  return fields[Object.hasOwn(fields, name) ? name : '*'];
}

/** `fields` after a write. One with a computed name may replace any of them. */
export function withField(fields: Fields, name: string | undefined, holding?: Holding): Fields {
  return name === undefined ? { '*': undefined } : { ...fields, [name]: holding };
}

/** What a value with one of these types carries, if its type alone says so. */
export function carrierOf(file: TypedFile, types: readonly ts.Type[]): Carrier | undefined {
  const ours = types.filter((type) => file.kindOf(type));
  if (ours.length === 0) return types.map(otherCarrierOf).find(Boolean);
  // In `draft.get(key, List.empty())` only the draft has any values.
  const type = ours.find((each) => file.kindOf(each)!.form !== 'snapshot') ?? ours[0];
  const { shape, form } = file.kindOf(type)!;
  // A builder's values may be its maker's own, and a draft drafts all but the keys of a dictionary.
  if (form === 'builder' || (form === 'draft' && shape !== 'dictionary')) return {};
  if (shape === 'history') return recordOf({ present: 'history' });
  // The types of the value and the key are read from the callback of `forEach`, since a mapped type has no type arguments.
  const [callback] = file.signaturesOf(type.getProperty('forEach'))[0]?.parameters ?? [];
  const [hasDraftValues, hasDraftKeys] =
    file.signaturesOf(callback)[0]?.parameters.map((parameter) => isDrafted(file, parameter)) ?? [];
  const value = form === 'draft' || hasDraftValues ? undefined : shape;
  if (shape !== 'dictionary') return { key: shape === 'set' ? value : undefined, value, item: value };
  const key = hasDraftKeys ? undefined : 'key';
  return { key, value, item: recordOf({ 0: key, 1: value }) };
}

/** A view shows its callbacks the elements of a snapshot, and `useUndoHistory` gives the present of a history. */
function otherCarrierOf(type: ts.Type): Carrier | undefined {
  const name = ourNameOf(type.getSymbol()?.declarations?.[0]);
  if (name === 'UndoControls') return recordOf({ present: 'history' });
  return name.endsWith('View') ? { value: 'view', key: 'key' } : undefined;
}

/** Whether a collection of `contents` was made of drafts inside a recipe, as `groupBy(state.todos, …)` is. */
function isDrafted(file: TypedFile, contents: ts.Symbol): boolean {
  return file
    .alternativesIn(file.checker.getTypeOfSymbol(contents))
    .flatMap((type) =>
      file.checker.isArrayType(type) ? file.alternativesIn(type.getNumberIndexType()) : type,
    )
    .some(isObjectDraft);
}
