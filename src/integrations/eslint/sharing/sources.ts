// The types that hand out shared values: see Note [Holdings].
import type ts from 'typescript';
import { ourNameOf } from '../types/declarations';
import { isObjectDraft, type Kind, kindOf } from '../types/kinds';
import type { TypedFile } from '../types/typed-file';
import { type Carrier, type Holding, type Origin, pairOf, recordOf } from './holdings';

/** What a value with one of these types carries, if its type alone says so. */
export function carrierOf(file: TypedFile, types: readonly ts.Type[]): Carrier | undefined {
  const ours = types.flatMap((type) => {
    const kind = kindOf(file, type);
    return kind ? [{ type, kind }] : [];
  });
  if (ours.length === 0) return types.map(otherCarrierOf).find(Boolean);
  // In `draft.get(key, List.empty())` only the draft has any values.
  const { type, kind } = ours.find((each) => each.kind.form !== 'snapshot') ?? ours[0];
  return contentsOf(file, type, kind);
}

/** A view shows its callbacks the elements of a snapshot, and `useUndoHistory` gives the present of a history. */
function otherCarrierOf(type: ts.Type): Carrier | undefined {
  const name = ourNameOf(type.getSymbol()?.declarations?.[0]);
  if (name === 'UndoControls') return recordOf({ present: { origin: 'history' } });
  return name?.endsWith('View') ? { value: { origin: 'view' }, key: { origin: 'key' } } : undefined;
}

function contentsOf(file: TypedFile, type: ts.Type, { shape, form }: Kind): Carrier {
  // A builder's values may be its maker's own, and a draft drafts all but the keys of a dictionary.
  if (form === 'builder' || (form === 'draft' && shape !== 'dictionary')) return {};
  if (shape === 'history') {
    const present: Holding = { origin: 'history' };
    return { ...recordOf({ present }), value: present };
  }
  const [valueType, keyType] = contentTypes(file, type);
  const shared = (origin: Origin, of: ts.Type | undefined): Holding =>
    of && isDrafted(file, of) ? undefined : { origin };
  const value = form === 'draft' ? undefined : shared(shape, valueType);
  if (shape !== 'dictionary') return { value, item: value, key: shape === 'set' ? value : undefined };
  const key = shared('key', keyType);
  return { key, value, item: pairOf(key, value) };
}

/** The types of the value and the key, read from the callback of `forEach`, since a mapped type has no type arguments. */
function contentTypes(file: TypedFile, collection: ts.Type): ts.Type[] {
  const parameterTypes = ([signature]: readonly ts.Signature[]): ts.Type[] =>
    signature?.parameters.map((parameter) => file.checker.getTypeOfSymbol(parameter)) ?? [];
  const [callback] = parameterTypes(file.signaturesOf(collection, 'forEach'));
  return parameterTypes(callback?.getCallSignatures() ?? []);
}

/** Whether a collection of `type` was made of drafts inside a recipe, as `groupBy(state.todos, …)` is. */
function isDrafted(file: TypedFile, type: ts.Type): boolean {
  return file.alternativesIn(type).some((each) => {
    const element = file.checker.isArrayType(each) ? each.getNumberIndexType() : undefined;
    return (element ? file.alternativesIn(element) : [each]).some(isObjectDraft);
  });
}
