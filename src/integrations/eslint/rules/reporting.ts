// What the rules share to describe themselves, and to write messages and fixes.
import { AST_NODE_TYPES as Syntax, type TSESLint } from '@typescript-eslint/utils';
import type { Node } from '../syntax';
import type { TypedFile } from '../typed-file';

export type Rule = TSESLint.RuleModule<string>;
export type Fix = TSESLint.ReportFixFunction | undefined;

export function metaOf(
  description: string,
  messages: Record<string, string>,
  fixable?: 'code',
): Rule['meta'] {
  const docs = { description, recommended: true, requiresTypeChecking: true };
  return { type: 'problem', docs, messages, schema: [], fixable };
}

const LONGEST_QUOTE = 48;

/** `text` if it suits a message of one line, and otherwise `standIn`. */
export function quote(text: string, standIn: string): string {
  return text.length > LONGEST_QUOTE || text.includes('\n') ? standIn : text;
}

/** A fix that puts `text` for `node`, unless that would lose a comment, or join it to a line that has no semicolon. */
export function replacing({ source }: TypedFile, node: Node, text: string): Fix {
  const before = source.getTokenBefore(node);
  const startsStatement = source
    .getAncestors(node)
    .some(({ type, range }) => type === Syntax.ExpressionStatement && range[0] === node.range[0]);
  const mayJoin = startsStatement && text.startsWith('(') && !!before && !/^[;{]$/.test(before.value);
  if (mayJoin || source.getCommentsInside(node).length > 0) return undefined;
  return (fixer) => fixer.replaceText(node, text);
}
