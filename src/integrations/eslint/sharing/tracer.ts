// Follows a value back, through the syntax of one file, to what handed it out: see Note [Holdings].
// No flow of control is followed, so all that is done to a variable counts wherever the variable is used.
import { AST_NODE_TYPES as Syntax, type TSESLint, type TSESTree } from '@typescript-eslint/utils';
import { choicesIn, filledBy, isWrapper, keyOf, methodOf, wrapped, writerOf } from '../syntax';
import type { Call, Identifier, Node } from '../syntax';
import type { TypedFile } from '../typed-file';
import { allOf, arrayOf, carrierOf, fieldOf, inside, isShared, recordOf, withField } from './holdings';
import type { Fields, Holding, Origin } from './holdings';
import { CALLBACKS, COPIES, READS } from './members';

const VARIABLES = new WeakMap<TSESLint.Scope.Variable, Holding>();

/** What handed out the value of `node`, if versions share it. */
export function originOf(file: TypedFile, node: Node): Origin | undefined {
  const holding = trace(file, node);
  return isShared(holding) ? holding : undefined;
}

function trace(file: TypedFile, node: Node): Holding {
  const carrier = carrierOf(file, file.alternativesOf(node));
  if (carrier) return carrier;
  if (isWrapper(node)) return trace(file, node.expression);
  switch (node.type) {
    case Syntax.Identifier:
      return ofVariable(file, node);
    case Syntax.MemberExpression:
      return fieldOf(trace(file, node.object), keyOf(node));
    case Syntax.CallExpression:
      return ofCall(file, node);
    case Syntax.SpreadElement:
      return itemOf(file, node.argument);
    case Syntax.ArrayExpression:
      return arrayOf(allOf(node.elements.map((element) => (element ? trace(file, element) : undefined))));
    case Syntax.ObjectExpression:
      return ofObject(file, node);
  }
  const choices = choicesIn(node).map((choice) => trace(file, choice));
  return choices.find(isShared) ?? choices.find(Boolean);
}

function itemOf(file: TypedFile, iterable: Node): Holding {
  return inside(trace(file, iterable)).item;
}

/** A value at the end of a path from `root`. */
function within(file: TypedFile, root: Node): Holding {
  const { value } = inside(trace(file, root));
  return isShared(value) ? value : undefined;
}

function ofCall(file: TypedFile, call: Call): Holding {
  const [first, second] = call.arguments;
  const callee = file.calleeOf(call);
  switch (first && callee) {
    case 'Array.from':
      return second ? undefined : arrayOf(itemOf(file, first));
    case 'Object.values':
      return arrayOf(fieldOf(trace(file, first)));
    case 'Object.entries':
      return arrayOf(recordOf({ 0: undefined, 1: fieldOf(trace(file, first)) }));
    case 'getIn':
      return within(file, first);
  }
  const { receiver, name } = methodOf(call);
  // A method of the author's own may give a copy, whatever its name.
  return callee ? (READS.get(name) ?? COPIES.get(name))?.(inside(trace(file, receiver))) : undefined;
}

function argumentsOf(file: TypedFile, callback: TSESTree.Expression): Holding[] {
  const call = callback.parent;
  if (call.type !== Syntax.CallExpression) return [];
  const callee = file.calleeOf(call);
  const { receiver, name } = methodOf(call);
  const [first] = call.arguments;
  if (callee === 'UndoControls') return ['history'];
  if (!callee) return [];
  if (callback !== first) {
    if (/^(updateIn|modifyIn)$/.test(callee)) return [within(file, first)];
    if (/^(groupBy|keyBy)$/.test(callee) || name === 'from') return [itemOf(file, first)];
    // The second callback of `sortBy` compares what the first has made.
    if (name === 'sortBy') return [];
  }
  return CALLBACKS.get(name)?.(inside(trace(file, receiver))) ?? [];
}

function ofObject(file: TypedFile, { properties }: TSESTree.ObjectExpression): Holding {
  let fields: Fields = {};
  for (const property of properties) {
    // A spread may replace any field before it.
    if (property.type === Syntax.SpreadElement)
      fields = { '*': undefined, ...inside(trace(file, property.argument)).fields };
    else fields = withField(fields, keyOf(property), trace(file, property.value));
  }
  return recordOf(fields);
}

/** A variable has a holding only if all that it is given agree, since `row = { ...row }` makes a write safe. */
function ofVariable(file: TypedFile, use: Identifier): Holding {
  const variable = file.variableOf(use);
  if (!variable || isInFallback(file, use)) return undefined;
  if (VARIABLES.has(variable)) return VARIABLES.get(variable);
  const parameters = variable.defs.filter(({ node }) => 'params' in node).map(({ name }) => name);
  const writes = variable.references.filter((each) => each.isWrite() && !isEmpty(file, each.writeExpr));
  const [first, ...others] = [...parameters, ...writes.map(({ identifier }) => identifier)] as Identifier[];
  // Each entry ends a cycle. The second lets `node = node.next` see what the variable began as.
  VARIABLES.set(variable, undefined);
  const initial = first && givenTo(file, first);
  if (!initial) return undefined;
  VARIABLES.set(variable, initial);
  const later = others.filter((each) => !isInFallback(file, each)).map((each) => givenTo(file, each));
  VARIABLES.set(variable, variable.references.reduce(afterUse, allOf([initial, ...later])));
  return VARIABLES.get(variable);
}

function isEmpty({ source }: TypedFile, value: Node | null | undefined): boolean {
  return !!value && /^(null|undefined)$/.test(source.getText(value));
}

/** Whether `use` is in code that runs only if its variable is empty. What that assigns takes the place of no element. */
function isInFallback(file: TypedFile, use: Identifier): boolean {
  const isVariable = (node?: Node): boolean => node?.type === Syntax.Identifier && node.name === use.name;
  return file.source.getAncestors(use).some((node) => {
    if (node.parent?.type !== Syntax.IfStatement || node.parent.consequent !== node)
      return isVariable(filledBy(node));
    const { test } = node.parent;
    if (test.type === Syntax.UnaryExpression) return test.operator === '!' && isVariable(test.argument);
    if (test.type !== Syntax.BinaryExpression) return false;
    return /^===?$/.test(test.operator) && isVariable(test.left) && isEmpty(file, test.right);
  });
}

/** What is left of the holding of a variable after one use, which may put a value of the author's own into a copy. */
function afterUse(holding: Holding, { identifier }: TSESLint.Scope.Reference): Holding {
  if (!holding || isShared(holding)) return holding;
  const use = wrapped(identifier);
  const parent = use.parent!;
  if (parent.type === Syntax.CallExpression)
    return methodOf(parent).name === 'assign' && parent.arguments[0] === use ? undefined : holding;
  if (parent.type !== Syntax.MemberExpression || parent.object !== use) return holding;
  if (/^(push|unshift|splice|fill)$/.test(keyOf(parent) ?? '')) return undefined;
  return writerOf(parent) ? recordOf(withField(holding.fields ?? {}, keyOf(parent))) : holding;
}

/** The holding of what is given to `target`, which is a variable or a pattern. */
function givenTo(file: TypedFile, target: Node): Holding {
  const parent = target.parent!;
  const whole = (pattern: Node): Holding =>
    carrierOf(file, file.alternativesOf(pattern)) ?? givenTo(file, pattern);
  switch (parent.type) {
    case Syntax.VariableDeclarator:
      return parent.init ? trace(file, parent.init) : givenTo(file, parent.parent);
    case Syntax.AssignmentExpression:
      return trace(file, parent.right);
    case Syntax.ForOfStatement:
      return itemOf(file, parent.right);
    case Syntax.AssignmentPattern:
      return givenTo(file, parent);
    case Syntax.Property:
      return fieldOf(whole(parent.parent), keyOf(parent));
    case Syntax.ArrayPattern: {
      const source = inside(whole(parent));
      return fieldOf(source, String((parent.elements as unknown[]).indexOf(target))) ?? source.item;
    }
    case Syntax.RestElement:
      if (parent.parent.type === Syntax.ArrayPattern) return arrayOf(inside(whole(parent.parent)).item);
      return 'params' in parent.parent ? undefined : recordOf(inside(whole(parent.parent)).fields ?? {});
    case Syntax.ArrowFunctionExpression:
    case Syntax.FunctionExpression:
      return argumentsOf(file, parent)[(parent.params as Node[]).indexOf(target)];
    default:
      return undefined;
  }
}
