import { type KeyComparer, sameComparer } from '../../equality/comparer';
import { ignoreCase } from '../../equality/ignore-case';
import { checkOptions, describe, isObject, wrongArgument } from '../../support/arguments';
import { type Cell, damaged } from './format';

/** The options of `stringify` and `parse`. */
export interface SerializeOptions {
  /**
   * A name for each custom comparer. The name is saved, so `parse` needs the same names.
   * `ignoreCase` needs none.
   */
  comparers?: Readonly<Record<string, KeyComparer<never>>> | undefined;
}

type AnyComparer = KeyComparer<unknown>;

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
    for (const [name, comparer] of Object.entries<AnyComparer>(comparers)) {
      if (
        !isObject(comparer) ||
        typeof comparer.hash !== 'function' ||
        typeof comparer.equals !== 'function'
      ) {
        wrongArgument(method, `comparer ${describe(name)}`, 'an object with hash and equals', comparer);
      }
      this.byName.set(name, comparer);
      if (!this.byComparer.has(comparer)) this.byComparer.set(comparer, name);
    }
  }

  /** The cell that names `comparer`; `undefined` if it has no name. */
  toCell(comparer: AnyComparer | undefined): Cell | undefined {
    if (comparer === undefined) return null;
    return sameComparer(comparer, ignoreCase) ? [IGNORE_CASE] : this.byComparer.get(comparer);
  }

  fromCell(cell: unknown): AnyComparer | undefined {
    if (cell === null) return undefined;
    if (Array.isArray(cell) && cell.length === 1 && cell[0] === IGNORE_CASE) return ignoreCase;
    if (typeof cell !== 'string') damaged(`a comparer must be a name or null, got ${describe(cell)}`);
    const comparer = this.byName.get(cell);
    if (!comparer) throw new MissingComparer(cell);
    return comparer;
  }
}

/** The text is sound, but names a comparer that the caller did not pass. */
export class MissingComparer extends TypeError {
  constructor(name: string) {
    super(`parse: the text needs the comparer ${describe(name)}: pass it in options.comparers`);
  }
}
