import { isObject } from '../../support/arguments';
import { type Cells, emptyCells, forEachChanged, join, locate, offsetOf, slice } from './cells';
import { CollectionTracker, Lender } from './collection-tracker';
import type { Tracker } from './tracker';
import type { Watched } from './watched';

/** The tracker of a List. It has a row of cells as long as its contents: see Note [Cells]. */
export class ListTracker extends CollectionTracker {
  private row: Cells | undefined = undefined;
  /** The node that the last search of `row` ended at, and its first index. A scan finds most of its cells there. */
  private node: Cells | undefined = undefined;
  private start = 0;

  get cells(): Cells {
    return this.row!;
  }

  set cells(cells: Cells) {
    this.row = cells;
    this.node = undefined;
  }

  takeCells(source?: this): void {
    const { contents } = this;
    this.cells = source?.cells ?? emptyCells(contents.size, new Lender(this.scope, contents, this.source));
    if (!source) this.cells.heldBy(this);
  }

  cellAt(index: number): Tracker | Lender | undefined {
    let { node } = this;
    if (!node || index < this.start || index >= this.start + node.size || node.left) {
      [node, this.start] = locate(this.cells, index, false);
      this.node = node;
    }
    return node.page?.trackers?.[offsetOf(node, index - this.start)] ?? node.lender;
  }

  protected fill(index: number, value: object): [Tracker | undefined, Watched] {
    const [leaf, start] = locate(this.cells, index, true);
    const { lender, page } = leaf;
    const offset = offsetOf(leaf, index - start);
    let tracker = page!.trackers?.[offset];
    if (!tracker && (tracker = lender?.scope.lend(value, lender.source))) {
      (page!.trackers ??= [])[offset] = tracker;
      tracker.lentTo(page!, value);
    }
    return [tracker, page!];
  }

  put(index: number, value: unknown): void {
    if (!isObject(value)) return this.write(this.contents.set(index, value));
    this.splice(
      [value],
      ([stored]) => this.contents.set(index, stored),
      () => index,
    );
  }

  /**
   * Puts in `items` and removes as many elements as the new size says, at the index that `startOf` gives.
   * `apply` does that to the contents. If it throws, nothing has changed.
   */
  splice(
    items: readonly unknown[],
    apply: (values: unknown[]) => unknown,
    startOf: (size: number) => number,
  ): void {
    const { cells } = this;
    const added = emptyCells(items.length);
    const values = items.map((item, index) => {
      const tracker = this.scope.store(item);
      if (!tracker) return item;
      const [page, start] = locate(added, index, true);
      (page.trackers ??= [])[index - start] = tracker;
      page.touch();
      return tracker.value;
    });
    this.write(apply(values));
    const start = startOf(cells.size);
    const end = start + cells.size + items.length - this.contents.size;
    this.cells = join(join(slice(cells, 0, start), added), slice(cells, end, Infinity));
  }

  /** Adds the cells of another list at the end. */
  append(other: ListTracker): void {
    this.cells = join(this.cells, other.cells);
    this.since = Math.min(this.since, other.since);
    if (other.needsSearch) this.requireSearch();
  }

  protected forEachChanged(
    since: number,
    time: number,
    visit: (tracker: Tracker, index: number, holder: Watched) => void,
  ): number {
    if (time) this.cells.heldBy(this);
    forEachChanged(this.cells, since, time, visit);
    return time;
  }
}
