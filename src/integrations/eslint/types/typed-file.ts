import { ASTUtils, type ParserServices, type TSESLint, type TSESTree } from '@typescript-eslint/utils';
import ts from 'typescript';
import { topLevelName } from './declarations';

const ABSENT = ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.Void;

/** The file that is being linted, with what its scopes and the compiler can say about its nodes. */
export class TypedFile {
  readonly checker: ts.TypeChecker;

  constructor(
    readonly source: Readonly<TSESLint.SourceCode>,
    private readonly program: ts.Program,
    private readonly compilerNodes: ParserServices['esTreeNodeToTSNodeMap'],
  ) {
    this.checker = program.getTypeChecker();
  }

  typeOf(node: TSESTree.Node): ts.Type {
    return this.checker.getTypeAtLocation(this.compilerNodes.get(node));
  }

  /** The type that the code around `node` asks it to have. */
  expectedTypeOf(node: TSESTree.Expression): ts.Type | undefined {
    return this.checker.getContextualType(this.compilerNodes.get(node) as ts.Expression);
  }

  /** The types that a value of `type` may have, but for `null` and `undefined`. A generic type counts as its constraint. */
  alternativesIn(type: ts.Type): ts.Type[] {
    return this.membersOf(type).filter(({ flags }) => !(flags & ABSENT));
  }

  alternativesOf(node: TSESTree.Node): ts.Type[] {
    return this.alternativesIn(this.typeOf(node));
  }

  mayBeAbsent(node: TSESTree.Node): boolean {
    return this.membersOf(this.typeOf(node)).some(({ flags }) => flags & ABSENT);
  }

  /** The ways to call the member `name` of `type`. */
  signaturesOf(type: ts.Type, name: string): readonly ts.Signature[] {
    const member = type.getProperty(name);
    return member ? this.checker.getTypeOfSymbol(member).getCallSignatures() : [];
  }

  /** The declaration of what `call` calls, under whatever name it was imported or stored. */
  calleeOf(call: TSESTree.CallExpression | TSESTree.NewExpression): ts.SignatureDeclaration | undefined {
    return this.checker.getResolvedSignature(this.compilerNodes.get(call))?.getDeclaration();
  }

  /** The name of the function of the language or the platform that `call` calls, such as `Object.keys` or `Array.push`. */
  builtInOf(call: TSESTree.CallExpression): string | undefined {
    const callee = this.calleeOf(call);
    if (!callee?.name || !this.isBuiltIn(callee)) return undefined;
    return `${topLevelName(callee)?.replace(/Constructor$/, '')}.${callee.name.getText()}`;
  }

  isBuiltIn(declaration: ts.Node): boolean {
    return this.program.isSourceFileDefaultLibrary(declaration.getSourceFile());
  }

  variableOf(name: TSESTree.Identifier): TSESLint.Scope.Variable | undefined {
    return ASTUtils.findVariable(this.source.getScope(name), name) ?? undefined;
  }

  /** Where the variable `node` is declared, unless it is a parameter or part of a pattern. */
  declaratorOf(node: TSESTree.Node): TSESTree.VariableDeclarator | undefined {
    const declarator = ASTUtils.isIdentifier(node) ? this.variableOf(node)?.defs[0]?.node : undefined;
    return ASTUtils.isVariableDeclarator(declarator) && ASTUtils.isIdentifier(declarator.id)
      ? declarator
      : undefined;
  }

  private membersOf(type: ts.Type): ts.Type[] {
    const constraint = this.checker.getBaseConstraintOfType(type) ?? type;
    if (!constraint.isUnion()) return [constraint];
    // The constraint of an open conditional type, such as `Draft<T>`, may be all its branches, which says nothing of `T`.
    const isOpen = (type.isIntersection() ? type.types : [type]).some(
      ({ flags }) => flags & ts.TypeFlags.Conditional,
    );
    return isOpen ? [type] : constraint.types;
  }
}
