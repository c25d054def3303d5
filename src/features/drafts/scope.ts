import { isSequence, isSnapshot } from '../../collections/base/protocol';
import { isDraftable, isNative } from '../../support/drafts';
import { isHistory } from '../history/is-history';
import { FieldsPart } from './fields';
import { HistoryPart } from './history';
import { KeyedPart } from './keyed';
import { ListPart } from './list';
import { NativePart } from './native';
import { OwnObjects } from './own-objects';
import { type Part, partOf, type Scope } from './part';
import { Settler } from './settle';
import { unwatch } from './watch';

/** The drafts of one recipe. */
export class RecipeScope implements Scope {
  isOpen = true;
  epoch = 1;
  watched: object[] | undefined = undefined;
  private ownObjects: OwnObjects | undefined = undefined;

  constructor(
    readonly currentOfImmer: (draft: object) => unknown,
    readonly freezes: boolean,
    readonly isNested: boolean,
    readonly isInImmer: boolean,
  ) {}

  get own(): OwnObjects {
    return (this.ownObjects ??= new OwnObjects(this));
  }

  lend(value: object, parent: Part | undefined, isNew: boolean): Part | undefined {
    const part = isNew ? partOf(value) : undefined;
    if (part?.scope === this) return part;
    // The draft of a collection lets nobody ask whether it is draftable.
    const sample = part && 'isWritten' in part ? part.copy : value;
    if (isDraftable(sample)) {
      return isNative(value)
        ? new NativePart(this, value as never, parent, isNew)
        : new FieldsPart(this, value as never, parent, isNew);
    }
    const Kind = isSequence(sample)
      ? ListPart
      : isSnapshot(sample)
        ? KeyedPart
        : isHistory(sample) && HistoryPart;
    return Kind ? new Kind(this, value as never, parent, isNew) : undefined;
  }

  snapshot(value: unknown): unknown {
    const settler = new Settler(this, false);
    const result = settler.run(value);
    return settler.hasMetDraft ? result : value;
  }

  /** The result for the root or for what has been returned. */
  finish(value: unknown): unknown {
    this.watched?.forEach(unwatch);
    return new Settler(this, true).run(value);
  }

  close(): void {
    try {
      this.watched?.forEach(unwatch);
      this.ownObjects?.close();
    } finally {
      this.isOpen = false;
    }
  }
}
