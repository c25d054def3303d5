import { ASTUtils, AST_NODE_TYPES as Syntax, type TSESTree } from '@typescript-eslint/utils';

/** Whether a node has the very value of the expression within it. */
export const isWrapper = ASTUtils.isNodeOfTypes([
  Syntax.ChainExpression,
  Syntax.TSAsExpression,
  Syntax.TSNonNullExpression,
  Syntax.TSSatisfiesExpression,
  Syntax.TSTypeAssertion,
]);

export type Callback = TSESTree.ArrowFunctionExpression | TSESTree.FunctionExpression;

export function unwrapped(node: TSESTree.Node): TSESTree.Node {
  return isWrapper(node) ? unwrapped(node.expression) : node;
}

/** `node` with all the wrappers around it. */
export function wrapped(node: TSESTree.Node): TSESTree.Node {
  return isWrapper(node.parent) ? wrapped(node.parent) : node;
}

/** The operands whose value `node` may have, if it only chooses among them. */
export function choicesIn(node: TSESTree.Node): TSESTree.Node[] | undefined {
  switch (node.type) {
    case Syntax.ConditionalExpression:
      return [node.consequent, node.alternate];
    case Syntax.LogicalExpression:
      return node.operator === '&&' ? [node.right] : [node.left, node.right];
    case Syntax.AssignmentExpression:
      return isFallback(node) ? [node.left, node.right] : [node.right];
    case Syntax.SequenceExpression:
      return node.expressions.slice(-1);
    default:
      return undefined;
  }
}

/** Whether `assignment` only fills a place that is empty. */
export function isFallback({ operator }: TSESTree.AssignmentExpression): boolean {
  return operator === '??=' || operator === '||=';
}

/** The name of a member or a property, if it is written out. */
export function keyOf(node: TSESTree.MemberExpression | TSESTree.Property): string | undefined {
  return ASTUtils.getPropertyName(node) ?? undefined;
}

export function methodOf(node: TSESTree.Node): { receiver: TSESTree.Expression; name: string } | undefined {
  const callee = node.type === Syntax.CallExpression ? unwrapped(node.callee) : undefined;
  if (callee?.type !== Syntax.MemberExpression) return undefined;
  const name = keyOf(callee);
  return name === undefined ? undefined : { receiver: callee.object, name };
}

/** Whether `node` names a place, and can be evaluated twice to the same effect. */
export function isPlainPath(node: TSESTree.Node): boolean {
  if (node.type === Syntax.TSNonNullExpression) return isPlainPath(node.expression);
  if (node.type !== Syntax.MemberExpression)
    return node.type === Syntax.Identifier || node.type === Syntax.ThisExpression;
  const isPlainKey = !node.computed || node.property.type === Syntax.Literal || isPlainPath(node.property);
  return !node.optional && isPlainKey && isPlainPath(node.object);
}

export function contains(outer: TSESTree.Node, inner: TSESTree.Node): boolean {
  return outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];
}

/** The assignment, `++`, `delete`, loop or pattern that writes to the place `node`. */
export function writerOf(node: TSESTree.Node): TSESTree.Node | undefined {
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
