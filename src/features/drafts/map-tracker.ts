// The tracker of a dictionary or a set: see Note [Cells]. A key never moves, so a cell is found by its key. The invariants:
//
// 1. A value that the recipe has put in has its cell in `given`, which each copy of the tracker has for itself.
// 2. Any other value is still the one that the first dictionary had under that key, and its cell is in `loans`, which all
//    the copies share.
// 3. `loans.log` lists every cell of either sort, again each time that it turns dirty. A mark is a length of the log.
import { isObject } from '../../support/arguments';
import { CollectionTracker, Lender } from './collection-tracker';
import { storedKeyOf } from './stored-key';
import type { Tracker } from './tracker';
import { Watched } from './watched';

class Loans extends Watched {
  /** By the key that the dictionary holds. */
  readonly cells = new Map<unknown, Cell>();
  readonly log: Cell[] = [];

  constructor(readonly lender: Lender) {
    super(false);
  }
}

class Cell extends Watched {
  constructor(
    readonly key: unknown,
    readonly tracker: Tracker | undefined,
    private readonly loans: Loans,
  ) {
    super(false);
    this.heldBy(loans);
  }

  protected override onDirty(): void {
    this.loans.log.push(this);
  }
}

interface CellsByKey {
  get(key: unknown): Cell | undefined;
  set(key: unknown, cell: Cell): unknown;
  clone(): CellsByKey;
}

export class MapTracker extends CollectionTracker {
  loans: Loans = undefined!;
  /** A builder that tells keys apart as the dictionary does. */
  private given: CellsByKey | undefined = undefined;

  takeCells(source?: this): void {
    this.given = source?.given?.clone();
    this.loans = source?.loans ?? new Loans(new Lender(this.scope, this.contents, this.source));
    if (!source) this.loans.heldBy(this);
  }

  /** `key` must be the one that the dictionary holds. */
  cellAt(key: unknown): Tracker | Lender | undefined {
    const cell = this.find(key);
    return cell ? cell.tracker : this.loans.lender;
  }

  override read(key: unknown): unknown {
    return super.read(storedKeyOf(this.contents, key));
  }

  protected fill(key: unknown, value: object): [Tracker | undefined, Watched] {
    const { loans } = this;
    let cell = this.find(key);
    if (!cell) {
      loans.cells.set(
        key,
        (cell = new Cell(key, loans.lender.scope.lend(value, loans.lender.source), loans)),
      );
      cell.tracker?.lentTo(cell, value);
    }
    return [cell.tracker, cell];
  }

  put(
    key: unknown,
    value: unknown,
    apply = (stored: unknown): unknown => this.contents.set(key, stored),
  ): void {
    const tracker = this.scope.store(value);
    this.write(apply(tracker ? tracker.value : value));
    if (isObject(value)) this.give(key, tracker);
  }

  /** Gives a cell to an object that has just been set. */
  give(key: unknown, tracker: Tracker | undefined): void {
    const { contents } = this;
    const cell = new Cell(storedKeyOf(contents, key), tracker, this.loans);
    (this.given ??= contents.clear().toBuilder() as CellsByKey).set(cell.key, cell);
    cell.touch();
  }

  protected forEachChanged(
    since: number,
    time: number,
    visit: (tracker: Tracker, key: unknown, holder: Watched) => void,
  ): number {
    const { loans, contents } = this;
    const { log } = loans;
    const visitCell = (cell: Cell | undefined): void => {
      if (!cell?.tracker || this.find(cell.key) !== cell) return;
      if (time) {
        cell.clean(time);
        cell.heldBy(loans);
      }
      visit(cell.tracker, cell.key, cell);
    };
    if (time) {
      loans.clean(time);
      loans.heldBy(this);
    }
    // A short range of a long dictionary must not pay for all that has happened outside it.
    if (log.length - since > contents.size) contents.forEach((_, key) => visitCell(this.find(key)));
    else for (let i = since; i < log.length; i++) visitCell(log[i]);
    return log.length;
  }

  private find(key: unknown): Cell | undefined {
    return this.given?.get(key) ?? this.loans.cells.get(key);
  }
}
