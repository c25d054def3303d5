// Source text for messages and fixes.
import { AST_NODE_TYPES as Syntax, type TSESLint, type TSESTree } from '@typescript-eslint/utils';

type Source = Readonly<TSESLint.SourceCode>;

const LONGEST_QUOTE = 48;

const NEEDS_NO_PARENTHESES = new Set([
  Syntax.Identifier,
  Syntax.ThisExpression,
  Syntax.MemberExpression,
  Syntax.CallExpression,
  Syntax.TSNonNullExpression,
]);

/** The text of `node` for the left of a dot. */
export function asReceiver(source: Source, node: TSESTree.Node): string {
  return NEEDS_NO_PARENTHESES.has(node.type) ? source.getText(node) : `(${source.getText(node)})`;
}

/** The text of `node` for one argument of a call. */
export function asArgument(source: Source, node: TSESTree.Node): string {
  return node.type === Syntax.SequenceExpression ? `(${source.getText(node)})` : source.getText(node);
}

/** `text` if it suits a message of one line, and otherwise `standIn`. */
export function quote(text: string, standIn: string): string {
  return text.length > LONGEST_QUOTE || text.includes('\n') ? standIn : text;
}

/** A fix that puts `text` for `node`, unless that would lose a comment, or join it to a line that has no semicolon. */
export function replacing(
  source: Source,
  node: TSESTree.Node,
  text: string,
): TSESLint.ReportFixFunction | undefined {
  const before = source.getTokenBefore(node);
  const startsStatement = source
    .getAncestors(node)
    .some(({ type, range }) => type === Syntax.ExpressionStatement && range[0] === node.range[0]);
  const mayJoin = startsStatement && text.startsWith('(') && !!before && !/^[;{]$/.test(before.value);
  if (mayJoin || source.getCommentsInside(node).length > 0) return undefined;
  return (fixer) => fixer.replaceText(node, text);
}
