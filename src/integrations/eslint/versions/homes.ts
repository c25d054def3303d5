// Where a new version certainly belongs. Assigning it anywhere else would silence the rule and keep the mistake.
import { AST_NODE_TYPES as Syntax, type TSESTree } from '@typescript-eslint/utils';
import ts from 'typescript';
import { originOf } from '../sharing/tracer';
import { contains, isPlainPath, keyOf } from '../syntax/expressions';
import { isObjectDraft, kindOf } from '../types/kinds';
import type { TypedFile } from '../types/typed-file';

/** Whether the result of `call` can only be meant for `place`: a variable, a field of `this`, or a field of a draft. */
export function isHome(file: TypedFile, place: TSESTree.Node, call: TSESTree.Node): boolean {
  if (!isPlainPath(place) || !file.checker.isTypeAssignableTo(file.typeOf(call), file.typeOf(place)))
    return false;
  if (place.type === Syntax.Identifier) return isLiveVariable(file, place, call);
  if (place.type !== Syntax.MemberExpression) return false;
  if (place.object.type === Syntax.ThisExpression) return isWritableField(file, place);
  // Immer's types call a history and its present drafts, which they are not.
  const owners = file.alternativesOf(place.object);
  const isDraft = (type: ts.Type): boolean => isObjectDraft(type) && !kindOf(file, type);
  return owners.length > 0 && owners.every(isDraft) && !originOf(file, place.object);
}

/** A parameter, a loop's variable or a destructured one is a copy of a place elsewhere, which would stay as it is. */
function isLiveVariable(file: TypedFile, name: TSESTree.Identifier, call: TSESTree.Node): boolean {
  const declaration = file.declaratorOf(name)?.parent;
  if (!declaration || declaration.kind === 'const' || declaration.parent.type === Syntax.ForOfStatement)
    return false;
  const variable = file.variableOf(name)!;
  if (variable.scope.variableScope !== file.source.getScope(call).variableScope) return true;
  return variable.references.some(
    (use) => use.isRead() && !contains(call, use.identifier) && use.identifier.range[0] > call.range[0],
  );
}

function isWritableField(file: TypedFile, field: TSESTree.MemberExpression): boolean {
  const isPrivate = field.property.type === Syntax.PrivateIdentifier;
  const name = isPrivate ? file.source.getText(field.property) : keyOf(field);
  const member = file
    .alternativesOf(field.object)[0]
    ?.getProperties()
    .find((each) => each.name === name);
  const declaration = member?.valueDeclaration;
  if (!member || !declaration) return false;
  if (member.flags & ts.SymbolFlags.Accessor) return !!(member.flags & ts.SymbolFlags.SetAccessor);
  return !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Readonly);
}
