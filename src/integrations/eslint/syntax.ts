import { ASTUtils, AST_NODE_TYPES as Syntax, type TSESTree } from '@typescript-eslint/utils';

export type Node = TSESTree.Node;
export type Call = TSESTree.CallExpression;
export type Identifier = TSESTree.Identifier;

/** Whether a node has the very value of the expression within it. */
export const isWrapper = ASTUtils.isNodeOfTypes([
  Syntax.ChainExpression,
  Syntax.TSAsExpression,
  Syntax.TSNonNullExpression,
  Syntax.TSSatisfiesExpression,
  Syntax.TSTypeAssertion,
]);

export function unwrapped(node: Node): Node {
  return isWrapper(node) ? unwrapped(node.expression) : node;
}

/** `node` with all the wrappers around it. */
export function wrapped(node: Node): Node {
  return isWrapper(node.parent) ? wrapped(node.parent) : node;
}

/** The operands whose value `node` may have, if it only chooses among them. */
export function choicesIn(node: Node): Node[] {
  switch (node.type) {
    case Syntax.ConditionalExpression:
      return [node.consequent, node.alternate];
    case Syntax.LogicalExpression:
    case Syntax.AssignmentExpression:
      return /^(\?\?|\|\|)/.test(node.operator) ? [node.left, node.right] : [node.right];
    case Syntax.SequenceExpression:
      return node.expressions.slice(-1);
    default:
      return [];
  }
}

/** The place that `node` fills, if it is an assignment that leaves a full one alone. */
export function filledBy(node: Node): Node | undefined {
  return node.type === Syntax.AssignmentExpression && choicesIn(node).length > 1 ? node.left : undefined;
}

/** The name of a member or a property, if it is written out. */
export function keyOf(node: TSESTree.MemberExpression | TSESTree.Property): string | undefined {
  return ASTUtils.getPropertyName(node) ?? undefined;
}

/** The two sides of the dot in a call. Where there is no dot, the name is empty. */
export function methodOf(call: Call): { receiver: Node; name: string } {
  const callee = unwrapped(call.callee);
  if (callee.type !== Syntax.MemberExpression) return { receiver: callee, name: '' };
  return { receiver: callee.object, name: keyOf(callee) ?? '' };
}

/** Whether `node` names a place, and can be evaluated twice to the same effect. */
export function isPlainPath(node: Node): boolean {
  if (node.type === Syntax.TSNonNullExpression) return isPlainPath(node.expression);
  if (node.type !== Syntax.MemberExpression)
    return node.type === Syntax.Identifier || node.type === Syntax.ThisExpression;
  const isPlainKey = !node.computed || node.property.type === Syntax.Literal || isPlainPath(node.property);
  return !node.optional && isPlainKey && isPlainPath(node.object);
}

/** The assignment, `++`, `delete`, loop or pattern that writes to the place `node`. */
export function writerOf(node: Node): Node | undefined {
  const place = wrapped(node);
  const parent = place.parent!;
  switch (parent.type) {
    case Syntax.AssignmentExpression:
    case Syntax.AssignmentPattern:
    case Syntax.ForInStatement:
    case Syntax.ForOfStatement:
      return parent.left === place ? parent : undefined;
    case Syntax.UnaryExpression:
      return parent.operator === 'delete' ? parent : undefined;
    case Syntax.Property:
      return parent.value === place && parent.parent.type === Syntax.ObjectPattern ? parent : undefined;
    case Syntax.UpdateExpression:
    case Syntax.ArrayPattern:
    case Syntax.RestElement:
      return parent;
    default:
      return undefined;
  }
}
