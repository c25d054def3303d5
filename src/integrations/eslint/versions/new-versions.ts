// Which calls leave their input alone and give a new version of it.
import { AST_NODE_TYPES as Syntax, type TSESTree } from '@typescript-eslint/utils';
import ts from 'typescript';
import { givesContents } from '../sharing/members';
import { originOf } from '../sharing/tracer';
import { choicesIn, methodOf, unwrapped } from '../syntax/expressions';
import { isOurMember, ourNameOf } from '../types/declarations';
import { isCollectionDraft, isObjectDraft, kindOf } from '../types/kinds';
import type { TypedFile } from '../types/typed-file';

/** The functions that write to their first argument if it is a draft, and otherwise give a new version of it. */
const EDITORS = /^(setIn|updateIn|modifyIn|removeIn|mergeDeep|applyPatch)$/;

/** Tells whether `node` gives a new version. `input` is what that is a version of, if the one could take the other's place. */
export function newVersionOf(file: TypedFile, node: TSESTree.Node): { input?: TSESTree.Node } | undefined {
  if (node.type !== Syntax.CallExpression) return undefined;
  const method = methodOf(node);
  if (method && receiverTypes(file, method.receiver).some((type) => givesVersion(file, type, method.name)))
    return { input: method.name === 'freeze' ? undefined : method.receiver };
  const name = ourNameOf(file.calleeOf(node)) ?? '';
  const [input] = node.arguments;
  if (/^(produce|mapHistory)$/.test(name) || (EDITORS.test(name) && input && isUndrafted(file, input)))
    return { input };
  return name === 'share' ? {} : undefined;
}

/** Whether `node` may be an object that is no draft. A type that does not say, such as `any`, counts as a draft. */
function isUndrafted(file: TypedFile, node: TSESTree.Node): boolean {
  // Immer's types call the present of a history a draft, which it is not.
  if (originOf(file, node)) return true;
  const place = unwrapped(node);
  return receiverTypes(file, node).some((type) => {
    const kind = kindOf(file, type);
    if (kind) return kind.form !== 'draft';
    if (!(type.flags & ts.TypeFlags.Object) || isObjectDraft(type)) return false;
    // The draft of an array, a Map or a Set has the plain type, so only its owner can tell.
    const isNative = file.checker.isArrayLikeType(type) || /^(Map|Set)$/.test(type.getSymbol()?.name ?? '');
    return !isNative || (place.type === Syntax.MemberExpression && isUndrafted(file, place.object));
  });
}

/** Whether `type` is a draft and its method `name` is a write. Most writes give nothing, and those of a history give the draft. */
function isDraftWrite(file: TypedFile, type: ts.Type, name: string): boolean {
  if (!isCollectionDraft(file, type) || name === 'forEach') return false;
  if (/^(pop|shift|splice)$/.test(name) || kindOf(file, type)?.shape === 'history') return true;
  return file.signaturesOf(type, name).some((each) => file.alternativesIn(each.getReturnType()).length === 0);
}

/** Whether `node` may be a draft whose method `name` is a write. */
export function writesInPlace(file: TypedFile, node: TSESTree.Node, name: string): boolean {
  return file.alternativesOf(node).some((type) => isDraftWrite(file, type, name));
}

function givesVersion(file: TypedFile, type: ts.Type, name: string): boolean {
  const kind = kindOf(file, type);
  if (!kind || !isOurMember(type.getProperty(name))) return false;
  if (kind.form === 'builder') return name === 'freeze';
  // An element may be a collection too, and reading one makes nothing.
  if (givesContents(name) || isDraftWrite(file, type, name)) return false;
  return file
    .signaturesOf(type, name)
    .flatMap((signature) => file.alternativesIn(signature.getReturnType()))
    .some((result) => (kindOf(file, result)?.form ?? 'builder') !== 'builder');
}

/**
 * The types of the objects that `node` may be. A collection is assignable to its draft, so the compiler gives
 * `draft ?? List.empty()` the type of a draft, although a write to the List would be lost.
 */
function receiverTypes(file: TypedFile, node: TSESTree.Node, seen = new Set<TSESTree.Node>()): ts.Type[] {
  if (node.type === Syntax.TSNonNullExpression) return receiverTypes(file, node.expression, seen);
  const choices = choicesIn(node);
  if (choices) return choices.flatMap((choice) => receiverTypes(file, choice, seen));
  const types = file.alternativesOf(node);
  const drafts = types.filter((type) => isCollectionDraft(file, type));
  const declarator = drafts.length > 0 ? file.declaratorOf(node) : undefined;
  const initial = declarator?.parent.kind === 'const' && declarator.init;
  if (!initial || seen.has(initial)) return types;
  // A draft's `get` gives its fallback as a draft, whose writes are kept once the variable is stored.
  if (methodOf(unwrapped(initial))?.name === 'get') return drafts;
  return receiverTypes(file, initial, seen.add(initial));
}
