// The caller passes comparers and types by name, and the text holds only the name.
import type { Keying, Traits } from '../../../collections/base/protocol';
import { type KeyComparer, sameComparer } from '../../../equality/comparer';
import { ignoreCase } from '../../../equality/ignore-case';
import { checkFunction, checkOptions, describe, wrongArgument } from '../../../support/arguments';
import { isObject, isPlainObject } from '../../../support/values';
import { type Cell, damaged, Unloadable } from '../format';
import { BUFFER, bufferType } from './binary';

/** The options for saving and for loading. Names are what is saved, so both sides need the same ones. */
export interface SerializeOptions {
  /** A name for each custom comparer, and for each `compare` function of a sorted collection. `ignoreCase` needs none. */
  comparers?: Readonly<Record<string, KeyComparer<never> | ((a: never, b: never) => number)>> | undefined;
  /** A name for each class of your own, and how to save and load it. The first whose `is` accepts a value is used. */
  types?: Readonly<Record<string, SavedType>> | undefined;
}

/** How to save and load the instances of a class. `Saved` may be anything that can be saved, other such types included. */
export interface SavedType<Value = unknown, Saved = unknown> {
  /** Whether an object is of this type. It is asked about every object that is saved. */
  is(value: unknown): boolean;
  /** What to save in its place. */
  save(value: Value): Saved;
  /**
   * The value again. It may keep `saved`, but must not change it. That comes from the text, so check it if the text
   * may come from someone else.
   */
  load(saved: Saved): Value;
}

/** The cell of this comparer is wrapped in an array, so no user's name can clash with it. */
const IGNORE_CASE = 'ignoreCase';

/** @internal Checked options. */
export class Names {
  private readonly comparers: Map<string, Keying[keyof Keying]>;
  private readonly types: Map<string, SavedType>;

  constructor(
    private readonly method: string,
    options: SerializeOptions | undefined,
  ) {
    checkOptions(method, options);
    this.comparers = this.byName('comparers', options?.comparers);
    for (const [name, comparer] of this.comparers) {
      const expected = 'an object with hash and equals, or a compare function';
      if (typeof comparer !== 'function' && !canHash(comparer))
        wrongArgument(method, `comparer ${describe(name)}`, expected, comparer);
    }
    this.types = this.byName('types', options?.types);
    for (const [name, type] of this.types) {
      for (const part of ['is', 'save', 'load'])
        checkFunction(method, type?.[part as never], `${part} of the type ${describe(name)}`);
    }
  }

  /** The cell that names a collection's comparer or order; `undefined` if that has no name. */
  keyingToCell({ comparer, compare }: Keying): Cell | undefined {
    if (!comparer && !compare) return null;
    if (sameComparer(comparer, ignoreCase)) return [IGNORE_CASE];
    return [...this.comparers].find(([, named]) => named === (comparer ?? compare))?.[0];
  }

  /** The options that make a collection with these traits. */
  keyingFromCell(cell: unknown, { sorted }: Traits): Keying {
    if (cell === null) return {};
    if (!sorted && Array.isArray(cell) && cell.length === 1 && cell[0] === IGNORE_CASE)
      return { comparer: ignoreCase };
    if (typeof cell !== 'string') damaged(`a comparer must be a name or null, got ${describe(cell)}`);
    const named = this.comparers.get(cell);
    if (sorted && typeof named === 'function') return { compare: named };
    if (!sorted && canHash(named)) return { comparer: named };
    return this.missing(keyingName(sorted), cell, 'comparers');
  }

  /** The name of the type of `value`. Plain data that a type has just saved may look like one of its own, and is not. */
  typeOf(value: object, savedBy?: string): string | undefined {
    const skipped = savedBy !== undefined && (isPlainObject(value) || Array.isArray(value)) && savedBy;
    if (this.types.size > 0)
      for (const [name, type] of this.types) if (name !== skipped && type.is(value)) return name;
    return bufferType.is(value) && !this.types.has(BUFFER) ? BUFFER : undefined;
  }

  type(name: unknown): SavedType {
    if (typeof name !== 'string') damaged(`the name of a type must be a string, got ${describe(name)}`);
    return this.types.get(name) ?? (name === BUFFER ? bufferType : this.missing('type', name, 'types'));
  }

  private byName<T>(option: string, named: unknown = {}): Map<string, T> {
    if (typeof named !== 'object' || named === null || Symbol.iterator in named)
      wrongArgument(this.method, option, `an object of ${option} by name`, named);
    return new Map(Object.entries(named as Record<string, T>));
  }

  private missing(what: string, name: string, option: string): never {
    throw new Unloadable(
      `${this.method}: the text needs the ${what} ${describe(name)}: pass it in options.${option}`,
    );
  }
}

const canHash = (value: unknown): value is KeyComparer<unknown> =>
  isObject(value) && ['hash', 'equals'].every((name) => typeof Reflect.get(value, name) === 'function');

/** @internal */
export const keyingName = (sorted: boolean | undefined): string => (sorted ? 'compare function' : 'comparer');
