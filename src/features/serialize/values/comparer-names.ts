import type { Keying, Traits } from '../../../collections/base/protocol';
import { type KeyComparer, sameComparer } from '../../../equality/comparer';
import { ignoreCase } from '../../../equality/ignore-case';
import { describe, isObject, wrongArgument } from '../../../support/arguments';
import { type Cell, damaged } from '../format';
import { missingName, namedIn } from './named';

type AnyComparer = NonNullable<Keying[keyof Keying]>;

const canHash = (value: unknown): value is KeyComparer<unknown> =>
  isObject(value) && ['hash', 'equals'].every((name) => typeof Reflect.get(value, name) === 'function');

const IGNORE_CASE = 'ignoreCase';

/** Comparers to cells and back. A built-in one is wrapped in an array, so no user's name can clash with it. */
export class ComparerNames {
  private readonly byName = new Map<string, AnyComparer>();
  private readonly byComparer = new Map<AnyComparer, string>();

  constructor(
    private readonly method: string,
    comparers: unknown,
  ) {
    for (const [name, comparer] of namedIn<AnyComparer>(method, 'comparers', comparers)) {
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
    return missingName(this.method, keyingName(sorted), cell, 'comparers');
  }
}

export const keyingName = (sorted: boolean | undefined): string => (sorted ? 'compare function' : 'comparer');
