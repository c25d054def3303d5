import ts from 'typescript';
import { isOurMember, packageOf, topLevelName } from './declarations';
import type { TypedFile } from './typed-file';

export type Shape = 'list' | 'dictionary' | 'set' | 'history';

/** Which of our types a type is. A snapshot's writes give a new version, and those of the other two act in place. */
export interface Kind {
  readonly shape: Shape;
  readonly form: 'snapshot' | 'draft' | 'builder';
}

/** Each of our classes has its name as its `Symbol.toStringTag`, and a draft has that of its collection. */
const TAG = /(List|Dictionary|Set|History)(Builder)?$/;

/** The kind of `type`, which is no union. Under Immer's or Redux Toolkit's own `Draft`, a snapshot is still one. */
export function kindOf(file: TypedFile, type: ts.Type): Kind | undefined {
  const member = type.getProperties().find(({ name }) => name.startsWith('__@toStringTag@'));
  if (!isOurMember(member)) return undefined;
  const tag = file.checker.getTypeOfSymbol(member);
  const [, shape, builder] = (tag.isStringLiteral() && TAG.exec(tag.value)) || [];
  if (!shape) return undefined;
  const form = builder ? 'builder' : type.getProperty('~collection') ? 'draft' : 'snapshot';
  return { shape: shape.toLowerCase() as Shape, form };
}

/** Whether `type` is the draft of a collection or a history. */
export function isCollectionDraft(file: TypedFile, type: ts.Type): boolean {
  return kindOf(file, type)?.form === 'draft';
}

const DRAFTING_PACKAGES = new Set<string | undefined>(['frostwork', 'immer', '@reduxjs/toolkit']);

/** Whether `type` is what a `Draft` type makes of a plain object, so that a recipe may assign to its fields. */
export function isObjectDraft(type: ts.Type): boolean {
  const declaration = type.getSymbol()?.declarations?.[0];
  return (
    !!declaration &&
    ts.isMappedTypeNode(declaration) &&
    DRAFTING_PACKAGES.has(packageOf(declaration)) &&
    !!topLevelName(declaration)?.endsWith('Draft')
  );
}
