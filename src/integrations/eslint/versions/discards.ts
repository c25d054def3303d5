// Whether the value of an expression goes nowhere. `void x` is a use: it says that the author knows.
import { AST_NODE_TYPES as Syntax, ASTUtils, type TSESTree } from '@typescript-eslint/utils';
import type ts from 'typescript';
import { type Callback, isWrapper, unwrapped } from '../syntax/expressions';
import { isOurs } from '../types/declarations';
import { isCollectionDraft, isObjectDraft } from '../types/kinds';
import type { TypedFile } from '../types/typed-file';

/** A value is dropped where it stands, or is returned to a caller that drops it. */
export type Discard = 'dropped' | 'returned';

/** The platform types the callbacks of these as giving `any`, and ignores what they give. */
const SCHEDULERS = /\.(setTimeout|setInterval|addEventListener)$/;

/** What a callback gives to one of these goes only into the call's own result. */
const RELAYS = /\.(map|flatMap|then|catch)$/;

export function discardOf(file: TypedFile, node: TSESTree.Node, value = node): Discard | undefined {
  const parent = node.parent!;
  const asParent = (): Discard | undefined => discardOf(file, parent, value);
  switch (parent.type) {
    case Syntax.ExpressionStatement:
      return 'dropped';
    case Syntax.ForStatement:
      return parent.test === node ? undefined : 'dropped';
    case Syntax.SequenceExpression:
      return parent.expressions.at(-1) === node ? asParent() : 'dropped';
    case Syntax.LogicalExpression:
      return parent.right === node || parent.operator === '??' ? asParent() : undefined;
    case Syntax.ConditionalExpression:
      return parent.test === node ? undefined : asParent();
    case Syntax.AwaitExpression:
      return asParent();
    case Syntax.ArrowFunctionExpression:
    case Syntax.ReturnStatement: {
      const owner = file.source.getAncestors(node).findLast(ASTUtils.isFunction);
      const isCallback = owner && owner.type !== Syntax.FunctionDeclaration;
      return isCallback && isResultIgnored(file, owner, value) ? 'returned' : undefined;
    }
    default:
      return isWrapper(parent) ? asParent() : undefined;
  }
}

function isResultIgnored(file: TypedFile, callback: Callback, value: TSESTree.Node): boolean {
  const { parent } = callback;
  if (parent.type === Syntax.CallExpression) {
    const builtIn = file.builtInOf(parent) ?? '';
    if (SCHEDULERS.test(builtIn)) return true;
    if (RELAYS.test(builtIn) || unwrapped(parent.callee) === callback)
      return discardOf(file, parent) !== undefined;
  }
  const expected = file.expectedTypeOf(callback);
  const signatures = (expected ? file.alternativesIn(expected) : []).flatMap((type) =>
    type.getCallSignatures(),
  );
  return signatures.length > 0 && signatures.every((signature) => ignoresResult(file, signature, value));
}

function ignoresResult(file: TypedFile, signature: ts.Signature, value: TSESTree.Node): boolean {
  const result = file.checker.getAwaitedType(signature.getReturnType());
  return !!result && file.alternativesIn(result).length === 0 && !mayReturnState(file, signature, value);
}

/** Wrappers of `produce`, such as zustand's own middleware, type a recipe as `void` and yet take a state that it returns. */
function mayReturnState(file: TypedFile, signature: ts.Signature, value: TSESTree.Node): boolean {
  const { declaration, parameters } = signature;
  if (!declaration || parameters.length === 0 || isOurs(declaration) || file.isBuiltIn(declaration))
    return false;
  const state = file.checker.getTypeOfSymbol(parameters[0]);
  const isDraft = file
    .alternativesIn(state)
    .some((type) => isObjectDraft(type) || isCollectionDraft(file, type));
  return isDraft && file.checker.isTypeAssignableTo(file.typeOf(value), state);
}
