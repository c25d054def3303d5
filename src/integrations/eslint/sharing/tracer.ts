// Follows a value back, through the syntax of one file, to what handed it out: see Note [Holdings].
import { AST_NODE_TYPES as Syntax, type TSESLint, type TSESTree } from '@typescript-eslint/utils';
import {
  type Callback,
  choicesIn,
  contains,
  isWrapper,
  keyOf,
  methodOf,
  unwrapped,
} from '../syntax/expressions';
import { ourNameOf } from '../types/declarations';
import type { TypedFile } from '../types/typed-file';
import { assignmentsTo, mayReplaceField } from './assignments';
import {
  anyOf,
  arrayOf,
  type Carrier,
  fieldOf,
  type Holding,
  inside,
  isShared,
  type Origin,
  pairOf,
} from './holdings';
import { callbackArguments, resultOf } from './members';
import { carrierOf } from './sources';

const VARIABLES = new WeakMap<TSESLint.Scope.Variable, Holding>();

/** What handed out the value of `expression`, if versions share it. */
export function originOf(file: TypedFile, expression: TSESTree.Node): Origin | undefined {
  const holding = new Tracer(file).trace(expression);
  return isShared(holding) ? holding.origin : undefined;
}

class Tracer {
  constructor(private readonly file: TypedFile) {}

  trace(node: TSESTree.Node): Holding {
    return this.byType(node) ?? this.bySyntax(node);
  }

  private byType(node: TSESTree.Node): Holding {
    return carrierOf(this.file, this.file.alternativesOf(node));
  }

  private bySyntax(node: TSESTree.Node): Holding {
    if (isWrapper(node)) return this.trace(node.expression);
    switch (node.type) {
      case Syntax.Identifier:
        return this.ofVariable(node);
      case Syntax.MemberExpression:
        return this.ofField(node.object, keyOf(node));
      case Syntax.CallExpression:
        return this.ofCall(node);
      case Syntax.ArrayExpression:
        return this.ofArray(node);
      case Syntax.ObjectExpression:
        return this.ofObject(node);
      default:
        return anyOf((choicesIn(node) ?? []).map((choice) => this.trace(choice)));
    }
  }

  private ofField(object: TSESTree.Node, name: string | undefined): Holding {
    const holding = this.trace(object);
    const field = fieldOf(holding, name);
    return field && !isShared(holding) && this.isEdited(object, name) ? undefined : field;
  }

  private ofItem(iterable: TSESTree.Node): Holding {
    return this.contentsOf(iterable).item;
  }

  private contentsOf(node: TSESTree.Node): Carrier {
    const holding = this.trace(node);
    return inside(holding && !isShared(holding) && this.isEdited(node, undefined) ? undefined : holding);
  }

  /** Whether `node` is a variable with a copy in it, into which the author may have put a value for `field`. */
  private isEdited(node: TSESTree.Node, field: string | undefined): boolean {
    const name = unwrapped(node);
    const variable = name.type === Syntax.Identifier && !this.byType(name) && this.file.variableOf(name);
    return !!variable && mayReplaceField(variable, field);
  }

  private ofCall(call: TSESTree.CallExpression): Holding {
    const [first, second] = call.arguments;
    switch (first && this.file.builtInOf(call)) {
      case 'Array.from':
        return second ? undefined : arrayOf(this.ofItem(first));
      case 'Object.values':
        return arrayOf(this.ofField(first, undefined));
      case 'Object.entries':
        return arrayOf(pairOf(undefined, this.ofField(first, undefined)));
    }
    if (first && ourNameOf(this.file.calleeOf(call)) === 'getIn') return this.within(first);
    const method = this.knownMethodOf(call);
    return method && resultOf(this.contentsOf(method.receiver), method.name);
  }

  /** A method of the author's own may give a copy, whatever its name. */
  private knownMethodOf(call: TSESTree.CallExpression): ReturnType<typeof methodOf> {
    return this.file.builtInOf(call) || ourNameOf(this.file.calleeOf(call)) ? methodOf(call) : undefined;
  }

  /** A value at the end of a path from `root`. */
  private within(root: TSESTree.Node): Holding {
    const { value } = this.contentsOf(root);
    return isShared(value) ? value : undefined;
  }

  private ofArray({ elements }: TSESTree.ArrayExpression): Holding {
    const items = elements.map((each) =>
      each?.type === Syntax.SpreadElement ? this.ofItem(each.argument) : each ? this.trace(each) : undefined,
    );
    return items.every(Boolean) ? arrayOf(items[0]) : undefined;
  }

  private ofObject({ properties }: TSESTree.ObjectExpression): Holding {
    let fields = new Map<string, Holding>();
    let otherFields: Holding;
    for (const property of properties) {
      const name = property.type === Syntax.Property ? keyOf(property) : undefined;
      if (property.type === Syntax.Property && name !== undefined) {
        fields.set(name, this.trace(property.value));
      } else {
        // A spread or a computed key may replace any field before it.
        fields = new Map();
        otherFields =
          property.type === Syntax.SpreadElement ? this.ofField(property.argument, undefined) : undefined;
      }
    }
    return otherFields || [...fields.values()].some(Boolean) ? { fields, otherFields } : undefined;
  }

  /** A variable has a holding only if all that it is given agree, since `row = { ...row }` makes a write safe. */
  private ofVariable(use: TSESTree.Identifier): Holding {
    const variable = this.file.variableOf(use);
    if (!variable) return undefined;
    const { targets, fallbacks } = assignmentsTo(variable);
    if (targets.length === 0 || fallbacks.some((fallback) => contains(fallback, use))) return undefined;
    if (!VARIABLES.has(variable)) {
      // Each entry ends a cycle. The second lets `node = node.next` see what the variable began as.
      VARIABLES.set(variable, undefined);
      const first = this.givenTo(targets[0]);
      VARIABLES.set(variable, first);
      const agrees = (other: Holding): boolean => !!other && isShared(other) === isShared(first);
      if (first && !targets.slice(1).every((target) => agrees(this.givenTo(target))))
        VARIABLES.set(variable, undefined);
    }
    return VARIABLES.get(variable);
  }

  /** The holding of what is given to `target`, which is a variable or a pattern. */
  private givenTo(target: TSESTree.Node): Holding {
    const parent = target.parent!;
    switch (parent.type) {
      case Syntax.VariableDeclarator:
        return parent.init ? this.trace(parent.init) : this.givenTo(parent.parent);
      case Syntax.AssignmentExpression:
        return this.trace(parent.right);
      case Syntax.ForOfStatement:
        return this.ofItem(parent.right);
      case Syntax.AssignmentPattern:
        return this.givenTo(parent);
      case Syntax.Property:
        return fieldOf(this.takenApart(parent.parent), keyOf(parent));
      case Syntax.ArrayPattern: {
        const { fields, item } = inside(this.takenApart(parent));
        if (target.type === Syntax.RestElement) return arrayOf(item);
        return fields?.get(String(parent.elements.findIndex((element) => element === target))) ?? item;
      }
      case Syntax.ObjectPattern: {
        const { fields, otherFields } = inside(this.takenApart(parent));
        return { fields, otherFields };
      }
      case Syntax.RestElement:
        return 'params' in parent.parent ? undefined : this.givenTo(parent);
      case Syntax.ArrowFunctionExpression:
      case Syntax.FunctionExpression:
        return this.argumentsOf(parent)[parent.params.findIndex((parameter) => parameter === target)];
      default:
        return undefined;
    }
  }

  private takenApart(pattern: TSESTree.Node): Holding {
    return this.byType(pattern) ?? this.givenTo(pattern);
  }

  private argumentsOf(callback: Callback): Holding[] {
    const call = callback.parent;
    if (call.type !== Syntax.CallExpression || call.callee === callback) return [];
    const position = call.arguments.indexOf(callback);
    const [first] = call.arguments;
    const name = ourNameOf(this.file.calleeOf(call)) ?? '';
    const method = this.knownMethodOf(call);
    if (position > 0 && /^(updateIn|modifyIn)$/.test(name)) return [this.within(first)];
    if (position > 0 && (/^(groupBy|keyBy)$/.test(name) || method?.name === 'from'))
      return [this.ofItem(first)];
    if (name === 'UndoControls') return [{ origin: 'history' }];
    if (!method) return [];
    return callbackArguments(this.contentsOf(method.receiver), method.name, position);
  }
}
