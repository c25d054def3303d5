// A value that cannot be saved, such as a function, stays in the undo steps after it has left the present. Saving then goes on
// without those steps, and the ones beyond them.
import type { List } from '../../collections/list/list';
import { mapHistories, presentsOf } from '../../features/history/map-histories';
import { write } from '../../features/serialize/records/stringify';
import type { Names } from '../../features/serialize/values/options';
import { attempt } from '../../support/attempt';
import { firstFailing } from '../../support/first-failing';
import { historiesIn } from './contents';

export class UnsavableSteps {
  private versions: WeakSet<object> | undefined = undefined;

  constructor(private readonly names: Names) {}

  /**
   * Looks for them after a save has failed, and tells whether it found any. O(n log s) for s steps.
   * @throws If the present cannot be saved, with the path in the state.
   */
  findIn(state: unknown): boolean {
    if (!this.canSave(presentsOf(state))) write(this.without(state), this.names, undefined, 'autosave');
    let hasFound = false;
    for (const { past, future } of Object.values(historiesIn(this.without(state)))) {
      for (const versions of this.canSave([past, future]) ? [] : [past.reverse(), future]) {
        const first = firstFailing(versions.size, (i) => this.canSave(versions.slice(0, i + 1)));
        const version = versions.get(first);
        if (Object(version) !== version) continue;
        (this.versions ??= new WeakSet()).add(version as object);
        hasFound = true;
      }
    }
    return hasFound;
  }

  /** O(s) once any has been found. */
  without(state: unknown): unknown {
    const { versions } = this;
    if (!versions) return state;
    const isBad = (version: unknown): boolean => versions.has(version as object);
    return mapHistories(state, (history) => {
      const { index, size, _versionsPerStep: each } = history;
      const [past, future] = [history.past, history.future] as List<unknown>[];
      const [last, first] = [past.findLastIndex(isBad), future.findIndex(isBad)];
      if (last < 0 && first < 0) return history;
      const start = Math.floor(last / each) + 1;
      const count = first < 0 ? size - 1 - index : Math.floor(first / each);
      return history._change({
        past: past.slice(each * start),
        future: future.slice(0, each * count),
        labels: history._labels?.slice(start, index + count),
      });
    });
  }

  private canSave(value: unknown): boolean {
    return !!attempt(() => write(value, this.names, undefined, 'autosave'));
  }
}
