import type { TSESTree } from '@typescript-eslint/utils';
import ts from 'typescript';
import { asReceiver, quote } from '../syntax/text';
import { kindOf, type Shape } from './kinds';
import type { TypedFile } from './typed-file';

/** An expression that may be a collection, its draft or its builder. */
export interface Operand {
  readonly shape: Exclude<Shape, 'history'>;
  readonly writesInPlace: boolean;
  /** Whether it is of this shape whenever it is there, so that code may be rewritten for the shape. */
  readonly isCertain: boolean;
  /** Whether it is also never `null` or `undefined`. */
  readonly isThere: boolean;
  /** Its text for the left of a dot, in full and for a message. */
  readonly text: string;
  readonly shown: string;
}

export function operandOf(
  file: TypedFile,
  node: TSESTree.Node,
  text = asReceiver(file.source, node),
): Operand | undefined {
  const kinds = file.alternativesOf(node).map((type) => kindOf(file, type));
  const shape = kinds.find(Boolean)?.shape;
  if (!shape || shape === 'history') return undefined;
  const isCertain = kinds.every((kind) => kind?.shape === shape);
  return {
    shape,
    writesInPlace: kinds.every((kind) => kind && kind.form !== 'snapshot'),
    isCertain,
    isThere: isCertain && !file.mayBeAbsent(node),
    text,
    shown: quote(text, shape),
  };
}

/** Whether `key` is a symbol or names a member of `object`, and so is not meant as the key of an entry. */
export function namesMember(file: TypedFile, object: TSESTree.Node, key: TSESTree.Node): boolean {
  const owners = file.alternativesOf(object);
  return file
    .alternativesOf(key)
    .every(
      (type) =>
        isSymbol(type) || (type.isStringLiteral() && owners.some((owner) => owner.getProperty(type.value))),
    );
}

export function isSymbol(type: ts.Type): boolean {
  return !!(type.flags & ts.TypeFlags.ESSymbolLike);
}
