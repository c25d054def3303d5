import { checkFunction, checkOptions, describe } from '../../support/arguments';
import { checkWhole } from '../../features/history/timeline';
import { childOf, containerKind } from '../../changes/children';
import { presentsOf } from '../../features/history/map-histories';
import { isPlainData, kindOf } from '../../support/values';
import { pathToText } from '../../support/path-text';

/** The version of the app's state, and the way to it from each earlier one. */
export class Versions {
  /** @param fields Those that the store saves, unless it is saved whole. */
  constructor(
    private readonly fields: readonly string[] | undefined,
    readonly current: number = 1,
    private readonly migrations: Readonly<Record<number, (state: never) => unknown>> = {},
  ) {
    checkWhole('autosave', 'version', current, 1);
    if (current === Infinity) throw new RangeError('autosave: version must be finite');
    checkOptions('autosave', migrations);
    for (const [key, migration] of Object.entries(migrations)) {
      checkFunction('autosave', migration, `migrations[${key}]`);
      if (/^\d+$/.test(key) && +key > 1 && +key <= current) continue;
      throw new RangeError(
        `autosave: migrations[${key}] would never run, as version is ${current}. migrations[n] turns version n - 1 into n`,
      );
    }
  }

  /** Refuses a stored version that this app cannot reach. */
  check(stored: number): void {
    const problem = `autosave: the stored state is of version ${stored}, and`;
    if (stored > this.current)
      throw new RangeError(`${problem} this page knows only version ${this.current}: reload it`);
    for (let n = stored + 1; n <= this.current; n++)
      if (!this.migrations[n]) throw new TypeError(`${problem} there is no migrations[${n}]`);
  }

  async migrate(state: unknown, stored: number): Promise<unknown> {
    const had = this.fields?.filter((field) => Object.hasOwn(Object(state) as object, field));
    for (let n = stored + 1; n <= this.current; n++) {
      state = await this.migrations[n](state as never);
      if (state === undefined)
        throw new TypeError(`autosave: migrations[${n}] gave ${describe(state)}: return the new state`);
    }
    const name = `autosave: migrations[${this.current}]`;
    if (had && !isPlainData(state))
      throw new TypeError(`${name} gave ${describe(state)}: return an object of the saved fields`);
    const lost = had?.find((field) => !Object.hasOwn(state as object, field));
    if (lost !== undefined)
      throw new TypeError(
        `autosave: the migrations have dropped "${lost}", which the store still has. Return { ...old, … }, or give it a new value`,
      );
    return state;
  }
}

/** Refuses a stored state that has another kind of container than the app's first state, where either is a collection. */
export function checkKinds(initial: unknown, stored: unknown): void {
  const met = new Set<unknown>();
  const pairs: [unknown, unknown, string[]][] = [[presentsOf(initial), presentsOf(stored), []]];
  for (const [wanted, found, path] of pairs) {
    const [kind, other] = [containerKind(wanted), containerKind(found)];
    if (kind && other && kind !== other && (kindOf(wanted) || kindOf(found))) {
      throw new TypeError(
        `autosave: ${pathToText(path)} is stored as ${other}, and the store has ${kind} there. Raise version, and convert it in a migration`,
      );
    }
    if (kind === 'Object' && other === kind && met.size < met.add(wanted).size)
      for (const [key, child] of Object.entries(wanted as object))
        pairs.push([child, childOf(found, key), [...path, key]]);
  }
}
