import { AST_NODE_TYPES as Syntax, type TSESLint, type TSESTree } from '@typescript-eslint/utils';
import { isFallback, isPlainPath, isWrapper, methodOf, unwrapped } from '../syntax/expressions';
import { quote, replacing } from '../syntax/text';
import { type Finding, type Rule, typedRule } from '../typed-rule';
import { kindOf } from '../types/kinds';
import type { TypedFile } from '../types/typed-file';
import { type Discard, discardOf } from '../versions/discards';
import { isHome } from '../versions/homes';
import { newVersionOf, writesInPlace } from '../versions/new-versions';

const messages = {
  discarded:
    'This makes a new version and throws it away, so nothing changes. Keep the result, as in `{{form}}`.',
  mapped: 'This makes a new collection and throws it away. Keep it, as in `{{form}}`, or use `forEach`.',
  notYetDraft:
    'A collection that a recipe makes is not a draft until it is read from the state, so this write is lost. ' +
    'Store it and then write to it there, as in `{{form}}`.',
  derived:
    'This writes to a new collection that nothing keeps, so the draft does not change. ' +
    'Write to the draft itself, or assign the new collection first, as in `{{form}}`.',
};
type Found = Finding<keyof typeof messages>;
type Call = TSESTree.CallExpression;

export const noDiscardedResult: Rule<keyof typeof messages> = typedRule({
  description: 'Disallow throwing away the new version that a call gives',
  messages,
  fixable: 'code',
  listen: (file, report) => ({
    CallExpression(call) {
      const discard = discardOf(file, call);
      if (!discard) return;
      if (newVersionOf(file, call)) report(lostWrite(file, call) ?? lostVersion(file, call, discard));
      else report(lostDerivation(file, call));
    },
  }),
});

/** The call, without its arguments. */
function outline(file: TypedFile, call: Call): string {
  return `${quote(file.source.getText(call.callee), `….${methodOf(call)?.name ?? ''}`)}(…)`;
}

/** What a chain of calls such as `list.push(a).push(b)` starts from. */
function startOf(file: TypedFile, node: TSESTree.Node): TSESTree.Node | undefined {
  const bare = node.type === Syntax.TSNonNullExpression ? node.expression : node;
  const version = newVersionOf(file, bare);
  return version ? version.input && startOf(file, version.input) : bare;
}

function lostVersion(file: TypedFile, call: Call, discard: Discard): Found {
  const unassigned = { node: call, data: { form: `const next = ${outline(file, call)}` } };
  if (/^(map|flatMap)$/.test(methodOf(call)?.name ?? '')) return { ...unassigned, messageId: 'mapped' };
  const start = startOf(file, call);
  const place = start?.type === Syntax.AssignmentExpression && isFallback(start) ? start.left : start;
  if (!start || !place || !isOneKind(file, start) || !isHome(file, place, call))
    return { ...unassigned, messageId: 'discarded' };
  const target = file.source.getText(place);
  const form = `${quote(target, '…')} = ${outline(file, call)}`;
  return { node: call, messageId: 'discarded', data: { form }, fix: assigning(call, target, discard) };
}

/** In a union with an array or a builder, assigning the result would break the alternative that writes in place. */
function isOneKind(file: TypedFile, node: TSESTree.Node): boolean {
  return new Set(file.alternativesOf(node).map((type) => kindOf(file, type)?.form)).size === 1;
}

function assigning(call: Call, target: string, discard: Discard): TSESLint.ReportFixFunction | undefined {
  const { parent } = call;
  if (isWrapper(parent) || parent.type === Syntax.AwaitExpression) return undefined;
  const isOperand = parent.type === Syntax.LogicalExpression;
  if (isOperand && parent.left === call) return undefined;
  // An assignment has a value too, which a recipe must not return.
  const [before, after] = discard === 'returned' ? ['void (', ')'] : isOperand ? ['(', ')'] : ['', ''];
  return (fixer) => [
    fixer.insertTextBefore(call, `${before}${target} = `),
    fixer.insertTextAfter(call, after),
  ];
}

/** The finding for a write that would have worked on a draft, as in `(state.a ??= List.empty()).push(x)`. */
function lostWrite(file: TypedFile, call: Call): Found | undefined {
  const method = methodOf(call);
  if (!method) return undefined;
  const receiver = unwrapped(method.receiver);
  const assignment = receiver.type === Syntax.AssignmentExpression ? receiver : undefined;
  if (!writesInPlace(file, assignment?.left ?? method.receiver, method.name)) return undefined;

  const finding = { node: call, messageId: 'notYetDraft' } as const;
  if (assignment?.left.type !== Syntax.MemberExpression || !isPlainPath(assignment.left))
    return { ...finding, data: { form: `state.items ??= …; state.items.${method.name}(…)` } };
  const place = file.source.getText(assignment.left);
  const shown = quote(place, 'state.items');
  const data = { form: `${shown} ${assignment.operator} …; ${shown}.${method.name}(…)` };
  const { parent } = call;
  // As the whole body of an `if` or a loop, the second statement would fall outside it.
  if (parent.type !== Syntax.ExpressionStatement || parent.parent.type !== Syntax.BlockStatement)
    return { ...finding, data };
  const [indent] = /^\s*/.exec(file.source.lines[call.loc.start.line - 1])!;
  const dot = file.source.getTokenAfter(method.receiver, ({ value }) => value !== ')')!;
  const write = place + file.source.text.slice(dot.range[0], call.range[1]);
  const fix = replacing(file.source, call, `${file.source.getText(assignment)};\n${indent}${write}`);
  return { ...finding, data, fix };
}

/** The finding for a write in place to a draft that has just been derived, and that nothing else holds. */
function lostDerivation(file: TypedFile, call: Call): Found | undefined {
  const method = methodOf(call);
  if (!method || !writesInPlace(file, method.receiver, method.name)) return undefined;
  const derivation = unwrapped(method.receiver) as Call;
  if (!newVersionOf(file, derivation)) return undefined;
  const form = `state.items = ${outline(file, derivation)}; state.items.${method.name}(…)`;
  return { node: call, messageId: 'derived', data: { form } };
}
