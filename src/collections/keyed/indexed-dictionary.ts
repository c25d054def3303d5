import { isIndex } from '../../support/arguments';
import type { CollectionIterator, Yield } from '../../support/iterator';
import { EntryIterator, findEntry, spotAt } from '../../trees/btree/access';
import type { EntryNode } from '../../trees/btree/node';
import type { Skip } from '../../trees/nodes/entry';
import { KeyedSnapshot } from './keyed-snapshot';

/** What the two dictionaries whose entries have positions share. */
export abstract class IndexedDictionary<K, V> extends KeyedSnapshot<K, V> {
  /** @internal */
  abstract _tree(): EntryNode;

  /** The position of `key`, or -1. O(log n). */
  abstract indexOf(key: K): number;

  /**
   * The dictionary without the entry at `index`. O(log n).
   * @throws RangeError if there is none.
   */
  abstract removeAt(index: number): IndexedDictionary<K, V>;

  /** The value at `index`, or `undefined` for anything but an integer in range. O(log n). */
  getAt(index: number): V | undefined {
    if (!isIndex(index, this.size)) return undefined;
    const { leaf, slot } = spotAt(this._tree(), index);
    return leaf.values[slot] as V;
  }

  /** The key at `index`, or `undefined` for anything but an integer in range. O(log n). */
  keyAt(index: number): K | undefined {
    if (!isIndex(index, this.size)) return undefined;
    const { leaf, slot } = spotAt(this._tree(), index);
    return leaf.keys[slot] as K;
  }

  /** The `[key, value]` pair at `index`, or `undefined` for anything but an integer in range. O(log n). */
  entryAt(index: number): [K, V] | undefined {
    if (!isIndex(index, this.size)) return undefined;
    const { leaf, slot } = spotAt(this._tree(), index);
    return [leaf.keys[slot] as K, leaf.values[slot] as V];
  }

  /** The first `[key, value]` pair, or `undefined`. Where keys are sorted, it has the lowest. O(log n). */
  first(): [K, V] | undefined {
    return this.entryAt(0);
  }

  /** The last `[key, value]` pair, or `undefined`. Where keys are sorted, it has the highest. O(log n). */
  last(): [K, V] | undefined {
    return this.entryAt(this.size - 1);
  }

  /** For `JSON.stringify`: an array of pairs, since an object would not keep the order of every key. O(n). */
  toJSON(): [K, V][] {
    return this.toArray();
  }

  /** @internal */
  _walk(visit: (value: V, key: K) => unknown, skip?: Skip): boolean {
    return findEntry(this._tree(), 0, visit, skip) >= 0;
  }

  /** @internal */
  _iterate<Item>(yields: Yield, step: 1 | -1 = 1): CollectionIterator<Item> {
    return new EntryIterator(this._tree(), yields, step) as CollectionIterator<Item> & EntryIterator;
  }
}
