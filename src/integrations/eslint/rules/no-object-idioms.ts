import { AST_NODE_TYPES as Syntax, type TSESTree } from '@typescript-eslint/utils';
import { keyOf, methodOf, wrapped, writerOf } from '../syntax/expressions';
import { asArgument, quote, replacing } from '../syntax/text';
import { type Finding, type Rule, typedRule } from '../typed-rule';
import { isSymbol, namesMember, type Operand, operandOf } from '../types/operands';
import type { TypedFile } from '../types/typed-file';

const messages = {
  idiom:
    'A {{shape}} does not keep its contents in properties, so {{idiom}} cannot reach them. Write `{{form}}`.',
};
type Found = Finding<keyof typeof messages> | undefined;

export const noObjectIdioms: Rule<keyof typeof messages> = typedRule({
  description: 'Disallow treating a collection as a plain object',
  messages,
  fixable: 'code',
  listen: (file, report) => ({
    CallExpression: (call) => objectFunction(file, call).forEach(report),
    BinaryExpression: (test) => report(test.operator === 'in' ? inOperator(file, test) : undefined),
    ForInStatement: (loop) => report(forIn(file, loop)),
    MemberExpression: (member) => report(member.computed ? brackets(file, member) : undefined),
    ObjectPattern: (pattern) => destructuring(file, pattern).forEach(report),
    'ObjectExpression > SpreadElement, JSXSpreadAttribute': (node: TSESTree.SpreadElement) =>
      report(spread(file, node)),
  }),
});

function found(
  node: TSESTree.Node,
  { shape }: Operand,
  idiom: string,
  form: string,
  fix?: NonNullable<Found>['fix'],
): Found {
  return { node, messageId: 'idiom', data: { shape, idiom, form }, fix };
}

/** The finding for an idiom that has one counterpart, which `write` makes of the text of the collection. */
function rewritten(
  file: TypedFile,
  node: TSESTree.Node,
  operand: Operand,
  idiom: string,
  write: (collection: string) => string,
  isSafe: boolean,
): Found {
  const fix = isSafe && operand.isCertain ? replacing(file.source, node, write(operand.text)) : undefined;
  return found(node, operand, idiom, write(operand.shown), fix);
}

/** How to keep what the write `call` does. */
function writing({ writesInPlace, shown }: Operand, call: string): string {
  return writesInPlace ? `${shown}.${call}` : `${shown} = ${shown}.${call}`;
}

function objectFunction(file: TypedFile, call: TSESTree.CallExpression): Found[] {
  const [first, second] = call.arguments;
  const name = first && file.builtInOf(call);
  switch (name) {
    case 'Object.keys':
    case 'Object.values':
    case 'Object.entries':
      return [listing(file, call, name)];
    case 'Object.assign':
      return call.arguments.map((argument) => assigning(file, call, argument));
    case 'Object.hasOwn':
      return second ? [membership(file, call, first, second, '`Object.hasOwn`')] : [];
    case 'Object.hasOwnProperty': {
      const method = methodOf(call);
      return method ? [membership(file, call, method.receiver, first, '`hasOwnProperty`')] : [];
    }
    default:
      return [];
  }
}

function listing(file: TypedFile, call: TSESTree.CallExpression, name: string): Found {
  const [collection] = call.arguments;
  const operand = operandOf(file, collection);
  if (!operand) return undefined;
  const idiom = `\`${name}\``;
  const isThere = !file.mayBeAbsent(collection);
  const { parent } = call;
  if (parent.type === Syntax.MemberExpression && parent.object === call && keyOf(parent) === 'length')
    return rewritten(file, parent, operand, idiom, (text) => `${text}.size`, isThere);
  const member = name.slice('Object.'.length);
  return rewritten(file, call, operand, idiom, (text) => `Array.from(${text}.${member}())`, isThere);
}

const USUAL_WRITE = { list: 'set(index, value)', dictionary: 'merge(fields)', set: 'add(value)' };

function assigning(file: TypedFile, call: TSESTree.CallExpression, argument: TSESTree.Node): Found {
  const operand = operandOf(file, argument);
  if (!operand) return undefined;
  const idiom = '`Object.assign`';
  const [target] = call.arguments;
  if (argument === target)
    return found(argument, operand, idiom, writing(operand, USUAL_WRITE[operand.shape]));
  // One report is enough for a call whose target is a collection too.
  return operandOf(file, target) ? undefined : found(argument, operand, idiom, copying(operand));
}

/** The plain copy of a collection. The author may instead want a new version, so this is never a fix. */
function copying({ shape, shown }: Operand): string {
  return `${shown}.${shape === 'dictionary' ? 'toObject' : 'toArray'}()`;
}

function spread(file: TypedFile, node: TSESTree.SpreadElement): Found {
  const operand = operandOf(file, node.argument);
  if (!operand) return undefined;
  const form = `${writing(operand, USUAL_WRITE[operand.shape])}\` to change it, or \`${copying(operand)}`;
  return found(node, operand, 'an object spread', form);
}

function inOperator(file: TypedFile, test: TSESTree.BinaryExpression): Found {
  const { left, right } = test;
  if (left.type === Syntax.PrivateIdentifier || file.alternativesOf(left).every(isSymbol)) return undefined;
  // Asking a union for a member tells its alternatives apart.
  if (file.alternativesOf(right).length > 1 && namesMember(file, right, left)) return undefined;
  return membership(file, test, right, left, '`in`');
}

function membership(
  file: TypedFile,
  node: TSESTree.Node,
  object: TSESTree.Node,
  key: TSESTree.Node,
  idiom: string,
): Found {
  const operand = operandOf(file, object);
  if (!operand) return undefined;
  if (operand.shape === 'list')
    return found(
      node,
      operand,
      idiom,
      `index < ${operand.shown}.size\` or \`${operand.shown}.includes(value)`,
    );
  const write = (text: string): string => `${text}.has(${asArgument(file.source, key)})`;
  return rewritten(file, node, operand, idiom, write, !file.mayBeAbsent(object));
}

function forIn(file: TypedFile, loop: TSESTree.ForInStatement): Found {
  const { left, right } = loop;
  const operand = operandOf(file, right);
  if (!operand) return undefined;
  const keyword = file.source.getTokenAfter(left)!;
  // A loop over `undefined` is no error with `in`, and is one with `of`.
  const isSafe = operand.isCertain && !file.mayBeAbsent(right) && keyword.value === 'in';
  return found(right, operand, '`for…in`', `for (const key of ${operand.shown}.keys())`, (fixer) =>
    isSafe ? [fixer.replaceText(keyword, 'of'), fixer.replaceText(right, `${operand.text}.keys()`)] : null,
  );
}

function brackets(file: TypedFile, member: TSESTree.MemberExpression): Found {
  const operand = operandOf(file, member.object);
  if (!operand || namesMember(file, member.object, member.property)) return undefined;
  const key = asArgument(file.source, member.property);
  const writer = writerOf(member);
  if (writer) return bracketWrite(file, member, writer, operand, key);
  const { parent } = wrapped(member);
  const isCalled = parent?.type === Syntax.NewExpression && parent.callee === wrapped(member);
  const read = `${member.optional ? '?.' : '.'}${operand.shape === 'set' ? 'has' : 'get'}(${key})`;
  // In a set, the key may be meant as an element or as a position.
  return rewritten(
    file,
    member,
    operand,
    'brackets',
    (text) => text + read,
    operand.shape !== 'set' && !isCalled,
  );
}

function bracketWrite(
  file: TypedFile,
  member: TSESTree.MemberExpression,
  writer: TSESTree.Node,
  operand: Operand,
  key: string,
): Found {
  const { shape, text } = operand;
  const isDeletion = writer.type === Syntax.UnaryExpression;
  const name = isDeletion ? (shape === 'list' ? 'removeAt' : 'remove') : shape === 'set' ? 'add' : 'set';
  const form = writing(operand, `${name}(${quote(key, 'key')}${name === 'set' ? ', …' : ''})`);
  const isAssignment = writer.type === Syntax.AssignmentExpression && writer.operator === '=';
  // `delete` leaves a hole in an array, so for a List it has no one counterpart.
  const hasCounterpart = isDeletion ? shape === 'dictionary' : isAssignment && shape !== 'set';
  const isStatement = writer.parent?.type === Syntax.ExpressionStatement && writer === member.parent;
  if (!hasCounterpart || !isStatement || !operand.writesInPlace || !operand.isCertain)
    return found(member, operand, 'brackets', form);
  const value = isAssignment ? `, ${asArgument(file.source, writer.right)}` : '';
  return found(
    member,
    operand,
    'brackets',
    form,
    replacing(file.source, writer, `${text}.${name}(${key}${value})`),
  );
}

/** `const { [id]: removed, ...rest } = entities` is brackets and a spread in one. */
function destructuring(file: TypedFile, pattern: TSESTree.ObjectPattern): Found[] {
  const { parent } = pattern;
  const value =
    parent.type === Syntax.VariableDeclarator
      ? parent.init
      : parent.type === Syntax.AssignmentExpression
        ? parent.right
        : null;
  const operand = value ? operandOf(file, value) : operandOf(file, pattern, 'collection');
  if (!operand) return [];
  return pattern.properties.map((property) => {
    if (property.type === Syntax.RestElement) {
      const removal = writing(operand, operand.shape === 'list' ? 'removeAt(index)' : 'remove(key)');
      return found(property, operand, 'a rest pattern', removal);
    }
    if (!property.computed || namesMember(file, value ?? pattern, property.key)) return undefined;
    return found(
      property,
      operand,
      'brackets',
      `${operand.shown}.${operand.shape === 'set' ? 'has' : 'get'}(key)`,
    );
  });
}
