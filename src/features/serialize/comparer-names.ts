import type { Keying, Traits } from '../../collections/base/protocol';
import { type KeyComparer, sameComparer } from '../../equality/comparer';
import { ignoreCase } from '../../equality/ignore-case';
import { checkOptions, describe, isObject, wrongArgument } from '../../support/arguments';
import { type Cell, damaged } from './format';

/** The options of `stringify` and `parse`. */
export interface SerializeOptions {
  /**
   * A name for each custom comparer, and for each `compare` function of a sorted collection. The name is saved, so `parse` needs the same names.
   * `ignoreCase` needs none.
   */
  comparers?: Readonly<Record<string, KeyComparer<never> | ((a: never, b: never) => number)>> | undefined;
}

type AnyComparer = NonNullable<Keying[keyof Keying]>;

const canHash = (value: unknown): value is KeyComparer<unknown> =>
  isObject(value) && ['hash', 'equals'].every((name) => typeof Reflect.get(value, name) === 'function');

const IGNORE_CASE = 'ignoreCase';

/** Comparers to cells and back. A built-in one is wrapped in an array, so no user's name can clash with it. */
export class ComparerNames {
  private readonly byName = new Map<string, AnyComparer>();
  private readonly byComparer = new Map<AnyComparer, string>();

  constructor(method: string, options?: SerializeOptions) {
    checkOptions(method, options);
    const { comparers = {} } = options ?? {};
    if (typeof comparers !== 'object' || comparers === null || Symbol.iterator in comparers) {
      wrongArgument(method, 'comparers', 'an object of comparers by name', comparers);
    }
    for (const [name, comparer] of Object.entries(comparers as Record<string, AnyComparer>)) {
      if (typeof comparer !== 'function' && !canHash(comparer)) {
        wrongArgument(
          method,
          `comparer ${describe(name)}`,
          'an object with hash and equals, or a compare function',
          comparer,
        );
      }
      this.byName.set(name, comparer);
      if (!this.byComparer.has(comparer)) this.byComparer.set(comparer, name);
    }
  }

  /** The cell that names a collection's comparer or order; `undefined` if that has no name. */
  toCell({ comparer, compare }: Keying): Cell | undefined {
    if (!comparer) return compare ? this.byComparer.get(compare) : null;
    return sameComparer(comparer, ignoreCase) ? [IGNORE_CASE] : this.byComparer.get(comparer);
  }

  /** The options that make a collection with these traits. */
  fromCell(cell: unknown, { sorted }: Traits): Keying {
    if (cell === null) return {};
    if (!sorted && Array.isArray(cell) && cell.length === 1 && cell[0] === IGNORE_CASE)
      return { comparer: ignoreCase };
    if (typeof cell !== 'string') damaged(`a comparer must be a name or null, got ${describe(cell)}`);
    const named = this.byName.get(cell);
    if (sorted && typeof named === 'function') return { compare: named };
    if (!sorted && canHash(named)) return { comparer: named };
    throw new MissingComparer(keyingName(sorted), cell);
  }
}

export const keyingName = (sorted: boolean | undefined): string => (sorted ? 'compare function' : 'comparer');

/** The text is sound, but names a comparer that the caller did not pass. */
export class MissingComparer extends TypeError {
  constructor(what: string, name: string) {
    super(`parse: the text needs the ${what} ${describe(name)}: pass it in options.comparers`);
  }
}
