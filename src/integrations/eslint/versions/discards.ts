// Whether the value of an expression goes nowhere. `void x` is a use: it says that the author knows.
import { AST_NODE_TYPES as Syntax, ASTUtils } from '@typescript-eslint/utils';
import type ts from 'typescript';
import { isObjectDraft, isOurs } from '../declarations';
import { isWrapper, type Node } from '../syntax';
import type { TypedFile } from '../typed-file';

/** A value is dropped where it stands, or is returned to a caller that drops it. */
export type Discard = 'dropped' | 'returned';

/** The platform types the callbacks of these as giving `any`, and ignores what they give. */
const SCHEDULERS = /\.(setTimeout|setInterval|addEventListener)$/;

/** What a callback gives to one of these goes only into the call's own result. */
const RELAYS = /\.(map|flatMap|then|catch)$/;

export function discardOf(file: TypedFile, node: Node, value = node): Discard | undefined {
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
    case Syntax.ArrowFunctionExpression:
    case Syntax.ReturnStatement:
      return isResultIgnored(file, value) ? 'returned' : undefined;
    default:
      return isWrapper(parent) || parent.type === Syntax.AwaitExpression ? asParent() : undefined;
  }
}

/** Whether the function that returns `value` is a callback whose caller drops it. */
function isResultIgnored(file: TypedFile, value: Node): boolean {
  const callback = file.source.getAncestors(value).findLast(ASTUtils.isFunction);
  if (!callback || callback.type === Syntax.FunctionDeclaration) return false;
  const { parent } = callback;
  if (parent.type === Syntax.CallExpression) {
    const callee = file.calleeOf(parent);
    if (SCHEDULERS.test(callee)) return true;
    if (RELAYS.test(callee) || parent.callee === callback) return discardOf(file, parent) !== undefined;
  }
  const expected = file.checker.getContextualType(
    file.services.esTreeNodeToTSNodeMap.get(callback) as ts.Expression,
  );
  const signatures = file.alternativesIn(expected).flatMap((type) => type.getCallSignatures());
  return signatures.length > 0 && !signatures.some((signature) => takesResult(file, signature, value));
}

function takesResult(file: TypedFile, signature: ts.Signature, value: Node): boolean {
  const result = file.checker.getAwaitedType(signature.getReturnType());
  if (!result || file.alternativesIn(result).length > 0) return true;
  // Wrappers of `produce`, such as zustand's own middleware, type a recipe as `void` and yet take a state that it returns.
  const { declaration, parameters } = signature;
  if (!declaration || !parameters[0] || isOurs(declaration) || file.isBuiltIn(declaration)) return false;
  const state = file.checker.getTypeOfSymbol(parameters[0]);
  const isDraft = (type: ts.Type): boolean => isObjectDraft(type) || file.kindOf(type)?.form === 'draft';
  return (
    file.alternativesIn(state).some(isDraft) && file.checker.isTypeAssignableTo(file.typeOf(value), state)
  );
}
