// Which calls leave their input alone and give a new version of it.
import { AST_NODE_TYPES as Syntax, type TSESTree } from '@typescript-eslint/utils';
import ts from 'typescript';
import { isObjectDraft, isOurMember } from '../declarations';
import { READS } from '../sharing/members';
import { originOf } from '../sharing/tracer';
import { choicesIn, methodOf, type Node, unwrapped } from '../syntax';
import type { TypedFile } from '../typed-file';

/** The functions that write to their first argument if it is a draft, and otherwise give a new version of it. */
const EDITORS = /^(setIn|updateIn|modifyIn|removeIn|mergeDeep|applyPatch)$/;

/** Tells whether `node` gives a new version. `input` is what that is a version of, if the one could take the other's place. */
export function newVersionOf(file: TypedFile, node: Node): { input?: Node } | undefined {
  if (node.type !== Syntax.CallExpression) return undefined;
  const { receiver, name } = methodOf(node);
  if (receiverTypes(file, receiver).some((type) => effectOf(file, type, name) === 'version'))
    return { input: name === 'freeze' ? undefined : receiver };
  const callee = file.calleeOf(node);
  const [input] = node.arguments;
  if (/^(produce|mapHistory)$/.test(callee) || (EDITORS.test(callee) && input && isUndrafted(file, input)))
    return { input };
  return callee === 'share' ? {} : undefined;
}

/** Whether `node` may be a draft whose method `name` is a write. */
export function writesInPlace(file: TypedFile, node: Node, name: string): boolean {
  return file.alternativesOf(node).some((type) => effectOf(file, type, name) === 'write');
}

/** Whether the method `name` of `type` gives a new version, writes to a draft, or does neither. */
function effectOf(file: TypedFile, type: ts.Type, name: string): 'version' | 'write' | undefined {
  const kind = file.kindOf(type);
  const member = type.getProperty(name);
  // An element may be a collection too, and reading one makes nothing.
  if (!kind || !isOurMember(member) || READS.has(name) || name === 'forEach') return undefined;
  if (kind.form === 'builder') return name === 'freeze' ? 'version' : undefined;
  const results = file.signaturesOf(member).map((each) => file.alternativesIn(each.getReturnType()));
  // Most writes to a draft give nothing, and those of a history give the draft.
  const isWrite = results.some((types) => types.length === 0) || /^(pop|shift|splice)$/.test(name);
  if (kind.form === 'draft' && (isWrite || kind.shape === 'history')) return 'write';
  const forms = results.flat().map((result) => file.kindOf(result)?.form);
  return forms.includes('snapshot') || forms.includes('draft') ? 'version' : undefined;
}

/** Whether `node` may be an object that is no draft. A type that does not say, such as `any`, counts as a draft. */
function isUndrafted(file: TypedFile, node: Node): boolean {
  // Immer's types call the present of a history a draft, which it is not.
  if (originOf(file, node)) return true;
  const place = unwrapped(node);
  return receiverTypes(file, node).some((type) => {
    const kind = file.kindOf(type);
    if (kind) return kind.form !== 'draft';
    if (!(type.flags & ts.TypeFlags.Object) || isObjectDraft(type)) return false;
    // The draft of an array, a Map or a Set has the plain type, so only its owner can tell.
    const isNative = file.checker.isArrayLikeType(type) || /^(Map|Set)$/.test(type.getSymbol()?.name ?? '');
    return !isNative || (place.type === Syntax.MemberExpression && isUndrafted(file, place.object));
  });
}

/**
 * The types of the objects that `node` may be. A collection is assignable to its draft, so the compiler gives
 * `draft ?? List.empty()` the type of a draft, although a write to the List would be lost.
 */
function receiverTypes(file: TypedFile, node: Node, seen = new Set<Node>()): ts.Type[] {
  const choices = node.type === Syntax.TSNonNullExpression ? [node.expression] : choicesIn(node);
  if (choices.length > 0) return choices.flatMap((choice) => receiverTypes(file, choice, seen));
  const types = file.alternativesOf(node);
  const drafts = types.filter((type) => file.kindOf(type)?.form === 'draft');
  const declarator = drafts.length > 0 ? declaratorOf(file, node) : undefined;
  const initial = declarator?.parent.kind === 'const' && declarator.init;
  if (!initial || seen.has(initial)) return types;
  // A draft's `get` gives its fallback as a draft, whose writes are kept once the variable is stored.
  const call = unwrapped(initial);
  if (call.type === Syntax.CallExpression && methodOf(call).name === 'get') return drafts;
  return receiverTypes(file, initial, seen.add(initial));
}

/** Where the variable `node` is declared, unless it is a parameter or part of a pattern. */
export function declaratorOf(file: TypedFile, node: Node): TSESTree.VariableDeclarator | undefined {
  const parent = node.type === Syntax.Identifier ? file.variableOf(node)?.identifiers[0]?.parent : undefined;
  return parent?.type === Syntax.VariableDeclarator ? parent : undefined;
}
