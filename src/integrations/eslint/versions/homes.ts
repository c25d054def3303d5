// Where a new version certainly belongs. Assigning it anywhere else would silence the rule and keep the mistake.
import { AST_NODE_TYPES as Syntax } from '@typescript-eslint/utils';
import ts from 'typescript';
import { isObjectDraft } from '../declarations';
import { originOf } from '../sharing/tracer';
import { type Call, filledBy, type Identifier, isPlainPath, type Node } from '../syntax';
import type { TypedFile } from '../typed-file';
import { declaratorOf, newVersionOf } from './new-versions';

/** The variable, field of `this` or field of a draft that the result of `call` can only be meant for. */
export function homeOf(file: TypedFile, call: Call, node: Node = call): Node | undefined {
  if (node.type === Syntax.TSNonNullExpression) return homeOf(file, call, node.expression);
  // A chain such as `list.push(a).push(b)` belongs where it starts.
  const version = newVersionOf(file, node);
  if (version) return version.input && homeOf(file, call, version.input);
  // In a union with an array or a builder, assigning the result would break the alternative that writes in place.
  if (new Set(file.alternativesOf(node).map((type) => file.kindOf(type)?.form)).size !== 1) return undefined;
  const place = filledBy(node) ?? node;
  const isHome =
    place.type === Syntax.Identifier ? isLiveVariable(file, place, call) : isWritable(file, place);
  return isHome && file.checker.isTypeAssignableTo(file.typeOf(call), file.typeOf(place)) ? place : undefined;
}

/** A parameter, a loop's variable or a destructured one is a copy of a place elsewhere, which would stay as it is. */
function isLiveVariable(file: TypedFile, name: Identifier, call: Call): boolean {
  const declaration = declaratorOf(file, name)?.parent;
  if (!declaration || declaration.kind === 'const' || declaration.parent.type === Syntax.ForOfStatement)
    return false;
  const variable = file.variableOf(name)!;
  if (variable.scope.variableScope !== file.source.getScope(call).variableScope) return true;
  return variable.references.some((use) => use.isRead() && use.identifier.range[0] >= call.range[1]);
}

function isWritable(file: TypedFile, field: Node): boolean {
  if (field.type !== Syntax.MemberExpression || !isPlainPath(field)) return false;
  if (field.object.type !== Syntax.ThisExpression) {
    // Immer's types call a history and its present drafts, which they are not.
    const owners = file.alternativesOf(field.object);
    return owners.every((type) => isObjectDraft(type) && !file.kindOf(type)) && !originOf(file, field.object);
  }
  const member = file.services.getSymbolAtLocation(field.property);
  if (!member?.valueDeclaration || (field.computed && field.property.type !== Syntax.Literal)) return false;
  if (member.flags & ts.SymbolFlags.Accessor) return !!(member.flags & ts.SymbolFlags.SetAccessor);
  return !(ts.getCombinedModifierFlags(member.valueDeclaration) & ts.ModifierFlags.Readonly);
}
