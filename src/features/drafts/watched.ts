// Note [Dirty parts]
// Settling must cost what has changed, however much a recipe has read and however often it calls `current`. So each
// part tells those that hold it when it changes, and a pass goes down only where it has been told to. The invariants:
//
// 1. A clean part is a holder of each of its children. So whatever holds a dirty part is dirty too.
// 2. A part forgets its holders once it has told them. A pass that cleans a holder signs it up again.
// 3. `cleanedAt` is the number of the last pass that found the part dirty, and 0 if it has never been dirty. Several
//    lists may share a part, and by this each can tell whether another has cleaned it since its own last turn.

export class Watched {
  isDirty: boolean;
  cleanedAt = 0;
  private holder: Watched | undefined = undefined;
  private others: Watched[] | undefined = undefined;

  constructor(isDirty: boolean) {
    this.isDirty = isDirty;
  }

  heldBy(holder: Watched): void {
    if ((this.holder ??= holder) !== holder) (this.others ??= []).push(holder);
  }

  clean(time: number): void {
    if (this.isDirty) this.cleanedAt = time;
    this.isDirty = false;
  }

  /** Marks this part as dirty, and all that holds it. */
  touch(): void {
    let waiting: Watched[] | undefined;
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- The walk starts here, and must not recurse.
    for (let part: Watched | undefined = this; part; part ??= waiting?.pop()) {
      const { holder, others, isDirty }: Watched = part;
      if (!isDirty) {
        part.isDirty = true;
        part.holder = part.others = undefined;
        part.onDirty?.();
        if (others) for (const other of others) (waiting ??= []).push(other);
      }
      part = isDirty ? undefined : holder;
    }
  }

  protected onDirty?(): void;
}
