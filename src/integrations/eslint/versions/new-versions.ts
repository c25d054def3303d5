// Which calls leave their input alone and give a new version of it.
import { AST_NODE_TYPES as Syntax, type TSESTree } from '@typescript-eslint/utils';
import type ts from 'typescript';
import { givesContents } from '../sharing/members';
import { choicesIn, methodOf, unwrapped } from '../syntax/expressions';
import { isOurMember, ourNameOf } from '../types/declarations';
import { draftShapeOf, kindOf } from '../types/kinds';
import type { TypedFile } from '../types/typed-file';

/** The functions that give a new version of their first argument, even if that is a draft. */
const VERSIONING = new Set<string | undefined>([
  'setIn',
  'updateIn',
  'modifyIn',
  'removeIn',
  'mergeDeep',
  'applyPatch',
  'mapHistory',
  'produce',
]);

/** A call that gives a new version. `input` is what it is a version of, if the one could take the other's place. */
export interface NewVersion {
  readonly input: TSESTree.Node | undefined;
}

export function newVersionOf(file: TypedFile, node: TSESTree.Node): NewVersion | undefined {
  if (node.type !== Syntax.CallExpression) return undefined;
  const method = methodOf(node);
  if (method && receiverTypes(file, method.receiver).some((type) => givesVersion(file, type, method.name)))
    return { input: method.name === 'freeze' ? undefined : method.receiver };
  const name = ourNameOf(file.calleeOf(node));
  if (VERSIONING.has(name)) return { input: node.arguments[0] };
  return name === 'share' ? { input: undefined } : undefined;
}

/** The draft collection that `call` writes to in place, going by the types. Only writes and `forEach` give nothing. */
export function draftWrittenBy(file: TypedFile, call: TSESTree.CallExpression): TSESTree.Node | undefined {
  const method = methodOf(call);
  if (!method || method.name === 'forEach' || file.alternativesOf(call).length > 0) return undefined;
  return draftShapeOf(file, method.receiver) && method.receiver;
}

/** Whether `call` writes in place to a draft that has just been derived, and that nothing else holds. */
export function writesToDerived(file: TypedFile, call: TSESTree.CallExpression): boolean {
  const draft = draftWrittenBy(file, call);
  return !!draft && !!newVersionOf(file, unwrapped(draft));
}

function givesVersion(file: TypedFile, type: ts.Type, name: string): boolean {
  const kind = kindOf(file, type);
  if (!kind || !isOurMember(type.getProperty(name))) return false;
  if (kind.form === 'builder') return name === 'freeze';
  // An element may be a collection too, and reading one makes nothing.
  if (givesContents(name)) return false;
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
  const initial = draftShapeOf(file, node) ? initializerOf(file, node) : undefined;
  if (!initial || seen.has(initial)) return types;
  // A draft's `get` gives its fallback as a draft, whose writes are kept once the variable is stored.
  if (methodOf(unwrapped(initial))?.name === 'get')
    return types.filter((type) => kindOf(file, type)?.form === 'draft');
  return receiverTypes(file, initial, seen.add(initial));
}

function initializerOf(file: TypedFile, node: TSESTree.Node): TSESTree.Node | undefined {
  const declarator = node.type === Syntax.Identifier ? file.variableOf(node)?.defs[0]?.node : undefined;
  if (declarator?.type !== Syntax.VariableDeclarator || declarator.id.type !== Syntax.Identifier)
    return undefined;
  return (declarator.parent.kind === 'const' && declarator.init) || undefined;
}
