// What is assigned to a variable. No flow of control is followed, so all of it counts wherever the variable is used.
import { AST_NODE_TYPES as Syntax, type TSESLint, type TSESTree } from '@typescript-eslint/utils';
import { isFallback, keyOf, methodOf, unwrapped, wrapped, writerOf } from '../syntax/expressions';

type Variable = TSESLint.Scope.Variable;

export interface Assignments {
  /** The occurrences of the variable that give it a value, in the order of the source. */
  readonly targets: TSESTree.Node[];
  /** The code that runs only if the variable is empty, and fills it. What it assigns takes the place of no element. */
  readonly fallbacks: TSESTree.Node[];
}

export function assignmentsTo(variable: Variable): Assignments {
  const parameters = variable.defs.filter(({ node }) => 'params' in node).map(({ name }) => name);
  const writes = variable.references.filter((use) => use.isWrite() && !isEmpty(use.writeExpr));
  const targets: TSESTree.Node[] = [];
  const fallbacks: TSESTree.Node[] = [];
  for (const target of new Set<TSESTree.Node>([...parameters, ...writes.map((use) => use.identifier)])) {
    const fallback = targets.length > 0 && fallbackAround(target, variable.name);
    if (fallback) fallbacks.push(fallback);
    else targets.push(target);
  }
  return { targets, fallbacks };
}

function isEmpty(node: TSESTree.Node | null | undefined): boolean {
  return node?.type === Syntax.Literal ? node.raw === 'null' : isNamed(node, 'undefined');
}

function isNamed(node: TSESTree.Node | null | undefined, name: string): boolean {
  return node?.type === Syntax.Identifier && node.name === name;
}

function fallbackAround(target: TSESTree.Node, name: string): TSESTree.Node | undefined {
  const assignment = target.parent!;
  if (assignment.type !== Syntax.AssignmentExpression) return undefined;
  if (isFallback(assignment)) return assignment;
  const statement = assignment.parent;
  const branch = statement.parent?.type === Syntax.BlockStatement ? statement.parent : statement;
  const choice = branch.parent;
  if (choice?.type !== Syntax.IfStatement || choice.consequent !== branch) return undefined;
  const { test } = choice;
  const isNegation =
    test.type === Syntax.UnaryExpression && test.operator === '!' && isNamed(test.argument, name);
  const isComparison =
    test.type === Syntax.BinaryExpression &&
    /^===?$/.test(test.operator) &&
    isNamed(test.left, name) &&
    isEmpty(test.right);
  return isNegation || isComparison ? branch : undefined;
}

const INSERTIONS = /^(push|unshift|splice|fill)$/;

/** Whether the copy in `variable` may have been given a value of the author's own for `field`, or for a computed one. */
export function mayReplaceField(variable: Variable, field: string | undefined): boolean {
  return variable.references.some(({ identifier }) => {
    const parent = wrapped(identifier).parent!;
    if (parent.type === Syntax.CallExpression)
      return methodOf(parent)?.name === 'assign' && unwrapped(parent.arguments[0] ?? parent) === identifier;
    if (parent.type !== Syntax.MemberExpression || unwrapped(parent.object) !== identifier) return false;
    const key = keyOf(parent);
    if (INSERTIONS.test(key ?? '')) return true;
    return !!writerOf(parent) && (key === undefined || field === undefined || key === field);
  });
}
