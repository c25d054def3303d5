import { AST_NODE_TYPES as Syntax, type TSESTree } from '@typescript-eslint/utils';
import ts from 'typescript';
import { type Call, keyOf, methodOf, type Node, wrapped, writerOf } from '../syntax';
import { TypedFile } from '../typed-file';
import { type Fix, metaOf, quote, replacing, type Rule } from './reporting';

const messages = {
  idiom:
    'A {{shape}} does not keep its contents in properties, so {{idiom}} cannot reach them. Write `{{form}}`.',
};

export const noObjectIdioms: Rule = {
  meta: metaOf('Disallow treating a collection as a plain object', messages, 'code'),
  create(context) {
    const file = new TypedFile(context);
    const operand = (node: Node) => idiomsOn(file, node);
    return {
      CallExpression(call) {
        const [first, second] = call.arguments;
        const name = first ? file.calleeOf(call) : '';
        if (/^Object\.(keys|values|entries)$/.test(name)) operand(first)?.listing(call, name);
        if (name === 'Object.hasOwn' && second) operand(first)?.membership(call, second, '`Object.hasOwn`');
        if (name === 'Object.hasOwnProperty')
          operand(methodOf(call).receiver)?.membership(call, first, '`hasOwnProperty`');
        // One report is enough for a call whose target is a collection too.
        if (name === 'Object.assign')
          for (const each of operand(first) ? [first] : call.arguments)
            operand(each)?.assigning(each === first);
      },
      'BinaryExpression[operator="in"]': (test: TSESTree.BinaryExpression) =>
        operand(test.right)?.inOperator(test),
      ForInStatement: (loop) => operand(loop.right)?.forIn(loop),
      MemberExpression: (member) => member.computed && operand(member.object)?.brackets(member),
      ObjectPattern(pattern) {
        const { parent } = pattern;
        const initial = parent.type === Syntax.VariableDeclarator ? parent.init : null;
        const value = parent.type === Syntax.AssignmentExpression ? parent.right : initial;
        operand(value ?? pattern)?.destructuring(pattern);
      },
      'ObjectExpression > SpreadElement, JSXSpreadAttribute': (node: TSESTree.SpreadElement) =>
        operand(node.argument)?.spread(node),
    };
  },
};

/** The members that take the place of each idiom, for each shape. */
const MEMBERS = {
  list: { read: 'get', write: 'set', remove: 'removeAt', change: 'set(index, value)', copy: 'toArray()' },
  dictionary: { read: 'get', write: 'set', remove: 'remove', change: 'merge(fields)', copy: 'toObject()' },
  set: { read: 'has', write: 'add', remove: 'remove', change: 'add(value)', copy: 'toArray()' },
};

const NEEDS_NO_PARENTHESES = /^(Identifier|(This|Member|Call|TSNonNull)Expression)$/;

const isSymbol = (type: ts.Type): boolean => !!(type.flags & ts.TypeFlags.ESSymbolLike);

/** The ways to report `operand`, one for each idiom, if it may be a collection, its draft or its builder. */
function idiomsOn(file: TypedFile, operand: Node) {
  const { source } = file;
  const types = file.alternativesOf(operand);
  const kinds = types.map((type) => file.kindOf(type));
  const shape = kinds.find(Boolean)?.shape;
  if (!shape || shape === 'history') return undefined;
  const members = MEMBERS[shape];
  const writesInPlace = kinds.every((kind) => kind && kind.form !== 'snapshot');
  // Code may be rewritten only for a value that has no other shape, and most of it only for one that is always there.
  const isCertain = kinds.every((kind) => kind?.shape === shape);
  const isThere = isCertain && file.typeOf(operand) === file.typeOf(operand).getNonNullableType();
  // Its text for the left of a dot, in full and for a message.
  const text = NEEDS_NO_PARENTHESES.test(operand.type)
    ? source.getText(operand)
    : `(${source.getText(operand)})`;
  const shown = operand.type === Syntax.ObjectPattern ? 'collection' : quote(text, shape);

  const asArgument = (node: Node): string =>
    node.type === Syntax.SequenceExpression ? `(${source.getText(node)})` : source.getText(node);

  /** How to keep what the write `call` does. */
  const writing = (call: string): string => (writesInPlace ? '' : `${shown} = `) + `${shown}.${call}`;

  const report = (node: Node, idiom: string, form: string, fix?: Fix): void =>
    file.context.report({ node, messageId: 'idiom', data: { shape, idiom, form }, fix });

  /** Reports an idiom whose right form is also its fix. */
  const rewrite = (node: Node, idiom: string, formOf: (text: string) => string): void =>
    report(node, idiom, formOf(shown), isThere ? replacing(file, node, formOf(text)) : undefined);

  const isMemberName = (key: ts.Type): boolean =>
    key.isStringLiteral() && types.some((type) => type.getProperty(key.value));

  /** Whether `key` is a symbol or names a member, and so is not meant as the key of an entry. */
  const isMember = (key: Node): boolean =>
    file.alternativesOf(key).every((type) => isSymbol(type) || isMemberName(type));

  return {
    listing(call: Call, name: string): void {
      const { parent } = call;
      if (parent.type === Syntax.MemberExpression && keyOf(parent) === 'length')
        rewrite(parent, `\`${name}\``, (text) => `${text}.size`);
      else rewrite(call, `\`${name}\``, (text) => `Array.from(${text}.${name.split('.')[1]}())`);
    },

    /** The author may want a plain copy or a new version, so this and a spread have no fix. */
    assigning(isTarget: boolean): void {
      report(operand, '`Object.assign`', isTarget ? writing(members.change) : `${shown}.${members.copy}`);
    },

    spread(node: Node): void {
      const form = `${writing(members.change)}\` to change it, or \`${shown}.${members.copy}`;
      report(node, 'an object spread', form);
    },

    inOperator(test: TSESTree.BinaryExpression): void {
      const { left } = test;
      if (left.type === Syntax.PrivateIdentifier || file.alternativesOf(left).every(isSymbol)) return;
      // Asking a union for a member tells its alternatives apart.
      if (types.length === 1 || !isMember(left)) this.membership(test, left, '`in`');
    },

    membership(node: Node, key: Node, idiom: string): void {
      if (shape === 'list') report(node, idiom, `index < ${shown}.size\` or \`${shown}.includes(value)`);
      else rewrite(node, idiom, (text) => `${text}.has(${asArgument(key)})`);
    },

    forIn({ left }: TSESTree.ForInStatement): void {
      const keyword = source.getTokenAfter(left)!;
      // A loop over `undefined` is no error with `in`, and is one with `of`.
      const isSafe = isThere && keyword.value === 'in';
      report(operand, '`for…in`', `for (const key of ${shown}.keys())`, (fixer) =>
        isSafe ? [fixer.replaceText(keyword, 'of'), fixer.replaceText(operand, `${text}.keys()`)] : null,
      );
    },

    brackets(member: TSESTree.MemberExpression): void {
      if (isMember(member.property)) return;
      const key = asArgument(member.property);
      // In a set, the key may be meant as an element or as a position.
      const fixIf = (isSafe: boolean, node: Node, call: string): Fix =>
        isSafe && isCertain && shape !== 'set' ? replacing(file, node, text + call) : undefined;
      const writer = writerOf(member);
      if (!writer) {
        const { parent } = wrapped(member);
        const isCalled = parent?.type === Syntax.NewExpression && parent.callee === wrapped(member);
        const read = `${member.optional ? '?.' : '.'}${members.read}(${key})`;
        return report(member, 'brackets', shown + read, fixIf(!isCalled, member, read));
      }
      const isDeletion = writer.type === Syntax.UnaryExpression;
      const name = isDeletion ? members.remove : members.write;
      const form = writing(`${name}(${quote(key, 'key')}${name === 'set' ? ', …' : ''})`);
      const isAssignment = writer.type === Syntax.AssignmentExpression && writer.operator === '=';
      // `delete` leaves a hole in an array, so for a List it has no one counterpart.
      const hasCounterpart = isDeletion ? shape === 'dictionary' : isAssignment;
      const isStatement = writer.parent?.type === Syntax.ExpressionStatement && writer === member.parent;
      const call = `.${name}(${key}${isAssignment ? `, ${asArgument(writer.right)}` : ''})`;
      report(member, 'brackets', form, fixIf(hasCounterpart && isStatement && writesInPlace, writer, call));
    },

    /** `const { [id]: removed, ...rest } = entities` is brackets and a spread in one. */
    destructuring({ properties }: TSESTree.ObjectPattern): void {
      const removal = writing(shape === 'list' ? 'removeAt(index)' : 'remove(key)');
      for (const property of properties) {
        if (property.type === Syntax.RestElement) report(property, 'a rest pattern', removal);
        else if (property.computed && !isMember(property.key))
          report(property, 'brackets', `${shown}.${members.read}(key)`);
      }
    },
  };
}
