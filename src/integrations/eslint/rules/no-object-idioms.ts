import { AST_NODE_TYPES as Syntax, type TSESLint, type TSESTree } from '@typescript-eslint/utils';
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
type Fix = TSESLint.ReportFixFunction | undefined;
type Node = TSESTree.Node;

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

/** The members that take the place of each idiom, for each shape. */
const MEMBERS = {
  list: { read: 'get', write: 'set', remove: 'removeAt', change: 'set(index, value)', copy: 'toArray()' },
  dictionary: { read: 'get', write: 'set', remove: 'remove', change: 'merge(fields)', copy: 'toObject()' },
  set: { read: 'has', write: 'add', remove: 'remove', change: 'add(value)', copy: 'toArray()' },
};

function found(node: Node, { shape }: Operand, idiom: string, form: string, fix?: Fix): Found {
  return { node, messageId: 'idiom', data: { shape, idiom, form }, fix };
}

/** How to keep what the write `call` does. */
function writing({ writesInPlace, shown }: Operand, call: string): string {
  return writesInPlace ? `${shown}.${call}` : `${shown} = ${shown}.${call}`;
}

function objectFunction(file: TypedFile, call: TSESTree.CallExpression): Found[] {
  const [first, second] = call.arguments;
  const name = (first && file.builtInOf(call)) ?? '';
  const receiver = methodOf(call)?.receiver;
  if (/^Object\.(keys|values|entries)$/.test(name)) return [listing(file, call, name)];
  if (name === 'Object.assign') return call.arguments.map((argument) => assigning(file, first, argument));
  if (name === 'Object.hasOwn' && second) return [membership(file, call, first, second, '`Object.hasOwn`')];
  if (name !== 'Object.hasOwnProperty' || !receiver) return [];
  return [membership(file, call, receiver, first, '`hasOwnProperty`')];
}

function listing(file: TypedFile, call: TSESTree.CallExpression, name: string): Found {
  const operand = operandOf(file, call.arguments[0]);
  if (!operand) return undefined;
  const { parent } = call;
  const isCount =
    parent.type === Syntax.MemberExpression && parent.object === call && keyOf(parent) === 'length';
  const write = (text: string): string =>
    isCount ? `${text}.size` : `Array.from(${text}.${name.split('.')[1]}())`;
  const node = isCount ? parent : call;
  const fix = operand.isThere ? replacing(file.source, node, write(operand.text)) : undefined;
  return found(node, operand, `\`${name}\``, write(operand.shown), fix);
}

/** The author may want a plain copy or a new version, so this and a spread have no fix. */
function assigning(file: TypedFile, target: Node, argument: Node): Found {
  const operand = operandOf(file, argument);
  // One report is enough for a call whose target is a collection too.
  if (!operand || (argument !== target && operandOf(file, target))) return undefined;
  const { change, copy } = MEMBERS[operand.shape];
  const form = argument === target ? writing(operand, change) : `${operand.shown}.${copy}`;
  return found(argument, operand, '`Object.assign`', form);
}

function spread(file: TypedFile, node: TSESTree.SpreadElement): Found {
  const operand = operandOf(file, node.argument);
  if (!operand) return undefined;
  const { change, copy } = MEMBERS[operand.shape];
  const form = `${writing(operand, change)}\` to change it, or \`${operand.shown}.${copy}`;
  return found(node, operand, 'an object spread', form);
}

function inOperator(file: TypedFile, test: TSESTree.BinaryExpression): Found {
  const { left, right } = test;
  if (left.type === Syntax.PrivateIdentifier || file.alternativesOf(left).every(isSymbol)) return undefined;
  // Asking a union for a member tells its alternatives apart.
  if (file.alternativesOf(right).length > 1 && namesMember(file, right, left)) return undefined;
  return membership(file, test, right, left, '`in`');
}

function membership(file: TypedFile, node: Node, object: Node, key: Node, idiom: string): Found {
  const operand = operandOf(file, object);
  if (!operand) return undefined;
  const { shape, shown, text } = operand;
  if (shape === 'list')
    return found(node, operand, idiom, `index < ${shown}.size\` or \`${shown}.includes(value)`);
  const test = `.has(${asArgument(file.source, key)})`;
  const fix = operand.isThere ? replacing(file.source, node, text + test) : undefined;
  return found(node, operand, idiom, shown + test, fix);
}

function forIn(file: TypedFile, { left, right }: TSESTree.ForInStatement): Found {
  const operand = operandOf(file, right);
  if (!operand) return undefined;
  const keyword = file.source.getTokenAfter(left)!;
  // A loop over `undefined` is no error with `in`, and is one with `of`.
  const isSafe = operand.isThere && keyword.value === 'in';
  return found(right, operand, '`for…in`', `for (const key of ${operand.shown}.keys())`, (fixer) =>
    isSafe ? [fixer.replaceText(keyword, 'of'), fixer.replaceText(right, `${operand.text}.keys()`)] : null,
  );
}

function brackets(file: TypedFile, member: TSESTree.MemberExpression): Found {
  const operand = operandOf(file, member.object);
  if (!operand || namesMember(file, member.object, member.property)) return undefined;
  const { shape, shown, text } = operand;
  const key = asArgument(file.source, member.property);
  // In a set, the key may be meant as an element or as a position.
  const fixIf = (isSafe: boolean, node: Node, call: string): Fix =>
    isSafe && operand.isCertain && shape !== 'set' ? replacing(file.source, node, text + call) : undefined;
  const writer = writerOf(member);
  if (!writer) {
    const { parent } = wrapped(member);
    const isCalled = parent?.type === Syntax.NewExpression && parent.callee === wrapped(member);
    const read = `${member.optional ? '?.' : '.'}${MEMBERS[shape].read}(${key})`;
    return found(member, operand, 'brackets', shown + read, fixIf(!isCalled, member, read));
  }
  const isDeletion = writer.type === Syntax.UnaryExpression;
  const name = MEMBERS[shape][isDeletion ? 'remove' : 'write'];
  const form = writing(operand, `${name}(${quote(key, 'key')}${name === 'set' ? ', …' : ''})`);
  const isAssignment = writer.type === Syntax.AssignmentExpression && writer.operator === '=';
  // `delete` leaves a hole in an array, so for a List it has no one counterpart.
  const hasCounterpart = isDeletion ? shape === 'dictionary' : isAssignment;
  const isStatement = writer.parent?.type === Syntax.ExpressionStatement && writer === member.parent;
  const call = `.${name}(${key}${isAssignment ? `, ${asArgument(file.source, writer.right)}` : ''})`;
  const fix = fixIf(hasCounterpart && isStatement && operand.writesInPlace, writer, call);
  return found(member, operand, 'brackets', form, fix);
}

/** `const { [id]: removed, ...rest } = entities` is brackets and a spread in one. */
function destructuring(file: TypedFile, pattern: TSESTree.ObjectPattern): Found[] {
  const { parent } = pattern;
  const initial = parent.type === Syntax.VariableDeclarator ? parent.init : null;
  const value = parent.type === Syntax.AssignmentExpression ? parent.right : initial;
  const operand = value ? operandOf(file, value) : operandOf(file, pattern, 'collection');
  if (!operand) return [];
  return pattern.properties.map((property) => {
    if (property.type === Syntax.RestElement) {
      const removal = writing(operand, operand.shape === 'list' ? 'removeAt(index)' : 'remove(key)');
      return found(property, operand, 'a rest pattern', removal);
    }
    if (!property.computed || namesMember(file, value ?? pattern, property.key)) return undefined;
    return found(property, operand, 'brackets', `${operand.shown}.${MEMBERS[operand.shape].read}(key)`);
  });
}
