import { ASTUtils, AST_NODE_TYPES as Syntax } from '@typescript-eslint/utils';
import { type Call, isPlainPath, isWrapper, methodOf, unwrapped } from '../syntax';
import { TypedFile } from '../typed-file';
import { type Discard, discardOf } from '../versions/discards';
import { homeOf } from '../versions/homes';
import { newVersionOf, writesInPlace } from '../versions/new-versions';
import { type Fix, metaOf, quote, replacing, type Rule } from './reporting';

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

/** A message, the right form that it shows, and the fix. */
type Advice = [messageId: keyof typeof messages, form: string, fix?: Fix];

export const noDiscardedResult: Rule = {
  meta: metaOf('Disallow throwing away the new version that a call gives', messages, 'code'),
  create(context) {
    const file = new TypedFile(context);
    return {
      CallExpression(call) {
        const discard = discardOf(file, call);
        const [messageId, form, fix] = (discard && adviceOn(file, call, discard)) ?? [];
        if (messageId) context.report({ node: call, messageId, data: { form }, fix });
      },
    };
  },
};

function adviceOn(file: TypedFile, call: Call, discard: Discard): Advice | undefined {
  const { receiver, name } = methodOf(call);
  const source = unwrapped(receiver);
  const isWrite = writesInPlace(
    file,
    source.type === Syntax.AssignmentExpression ? source.left : receiver,
    name,
  );
  if (newVersionOf(file, call)) return isWrite ? lostWrite(file, call) : lostVersion(file, call, discard);
  // A write in place is lost too, if its draft has just been derived and nothing else holds that.
  if (!isWrite || !newVersionOf(file, source)) return undefined;
  return ['derived', `state.items = ${outline(file, source as Call)}; state.items.${name}(…)`];
}

/** The call, without its arguments. */
function outline(file: TypedFile, call: Call): string {
  return `${quote(file.source.getText(call.callee), `….${methodOf(call).name}`)}(…)`;
}

function lostVersion(file: TypedFile, call: Call, discard: Discard): Advice {
  const isMapping = /^(map|flatMap)$/.test(methodOf(call).name);
  const home = isMapping ? undefined : homeOf(file, call);
  if (!home) return [isMapping ? 'mapped' : 'discarded', `const next = ${outline(file, call)}`];
  const target = file.source.getText(home);
  return ['discarded', `${quote(target, '…')} = ${outline(file, call)}`, assigning(call, target, discard)];
}

function assigning(call: Call, target: string, discard: Discard): Fix {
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

/** The advice on a write that would have worked on a draft, as in `(state.a ??= List.empty()).push(x)`. */
function lostWrite(file: TypedFile, call: Call): Advice {
  const { source } = file;
  const { receiver, name } = methodOf(call);
  const assignment = unwrapped(receiver);
  if (assignment.type !== Syntax.AssignmentExpression || !isPlainPath(assignment.left))
    return ['notYetDraft', `state.items ??= …; state.items.${name}(…)`];
  const place = source.getText(assignment.left);
  const shown = quote(place, 'state.items');
  const form = `${shown} ${assignment.operator} …; ${shown}.${name}(…)`;
  const { parent } = call;
  // As the whole body of an `if` or a loop, the second statement would fall outside it.
  if (parent.type !== Syntax.ExpressionStatement || parent.parent.type !== Syntax.BlockStatement)
    return ['notYetDraft', form];
  const [indent] = /^\s*/.exec(source.lines[call.loc.start.line - 1])!;
  const dot = source.getTokenAfter(receiver, ASTUtils.isNotClosingParenToken)!;
  const write = place + source.text.slice(dot.range[0], call.range[1]);
  return ['notYetDraft', form, replacing(file, call, `${source.getText(assignment)};\n${indent}${write}`)];
}
