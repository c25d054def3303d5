import { ASTUtils, type ParserServicesWithTypeInformation, type TSESLint } from '@typescript-eslint/utils';
import ts from 'typescript';
import { isOurMember, ourNameOf, topLevelName } from './declarations';
import type { Call, Identifier, Node } from './syntax';

export type Shape = 'list' | 'dictionary' | 'set' | 'history';

/** Which of our types a type is. A snapshot's writes give a new version, and those of the other two act in place. */
export interface Kind {
  readonly shape: Shape;
  readonly form: 'snapshot' | 'draft' | 'builder';
}

/** Each of our classes has its name as its `Symbol.toStringTag`, and a draft has that of its collection. */
const TAG = /(List|Dictionary|Set|History)(Builder)?$/;

const ABSENT = ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.Void;

/** The file that is being linted, with what its scopes and the compiler can say about its nodes. */
export class TypedFile {
  readonly source: Readonly<TSESLint.SourceCode>;
  readonly services: ParserServicesWithTypeInformation;
  readonly checker: ts.TypeChecker;

  /** Without a type checker a rule would find nothing and look satisfied, so this throws. */
  constructor(readonly context: TSESLint.RuleContext<string, []>) {
    this.source = context.sourceCode;
    if (!this.source) throw new Error('frostwork/eslint needs ESLint 9 or later');
    this.services = this.source.parserServices as ParserServicesWithTypeInformation;
    if (!this.services?.program) {
      throw new Error(
        `${context.id} needs type information, and has none for ${context.filename}. Parse the file with ` +
          "typescript-eslint's parser and set languageOptions.parserOptions.projectService to true, " +
          'or use `files` to keep this config to the files that have types.',
      );
    }
    this.checker = this.services.program.getTypeChecker();
  }

  typeOf(node: Node): ts.Type {
    return this.services.getTypeAtLocation(node);
  }

  /** The types that a value of `type` may have, but for `null` and `undefined`. A generic type counts as its constraint. */
  alternativesIn(type: ts.Type | undefined): ts.Type[] {
    if (!type) return [];
    const constraint = this.checker.getBaseConstraintOfType(type) ?? type;
    // The constraint of an open conditional type, such as `Draft<T>`, may be all its branches, which says nothing of `T`.
    const parts = type.isIntersection() ? type.types : [type];
    if (constraint.isUnion() && parts.some(({ flags }) => flags & ts.TypeFlags.Conditional)) return [type];
    return (constraint.isUnion() ? constraint.types : [constraint]).filter(({ flags }) => !(flags & ABSENT));
  }

  alternativesOf(node: Node): ts.Type[] {
    return this.alternativesIn(this.typeOf(node));
  }

  /** The kind of `type`, which is no union. Under Immer's or Redux Toolkit's own `Draft`, a snapshot is still one. */
  kindOf(type: ts.Type): Kind | undefined {
    const member = type.getProperties().find(({ name }) => name.startsWith('__@toStringTag@'));
    if (!isOurMember(member)) return undefined;
    const tag = this.checker.getTypeOfSymbol(member);
    const [, shape, builder] = (tag.isStringLiteral() && TAG.exec(tag.value)) || [];
    if (!shape) return undefined;
    const form = builder ? 'builder' : type.getProperty('~collection') ? 'draft' : 'snapshot';
    return { shape: shape.toLowerCase() as Shape, form };
  }

  /** The ways to call a member or a parameter. */
  signaturesOf(symbol: ts.Symbol | undefined): readonly ts.Signature[] {
    return symbol ? this.checker.getTypeOfSymbol(symbol).getCallSignatures() : [];
  }

  /**
   * What `call` calls, under whatever name it was imported or stored: a built-in such as `Array.push`, or our function
   * or type, such as `setIn` or `List`. It is empty for anything else.
   */
  calleeOf(call: Call): string {
    const signature = this.checker.getResolvedSignature(this.services.esTreeNodeToTSNodeMap.get(call));
    const callee = signature?.getDeclaration();
    if (!callee?.name || !this.isBuiltIn(callee)) return ourNameOf(callee);
    return `${topLevelName(callee).replace(/Constructor$/, '')}.${callee.name.getText()}`;
  }

  isBuiltIn(declaration: ts.Node): boolean {
    return this.services.program.isSourceFileDefaultLibrary(declaration.getSourceFile());
  }

  variableOf(name: Identifier): TSESLint.Scope.Variable | null {
    return ASTUtils.findVariable(this.source.getScope(name), name);
  }
}
