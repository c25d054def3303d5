// Writes one line of a journal. Its records may refer to those of earlier lines, which `memory` knows, and may be edits
// of their counterparts. `memory` gains this line's records only in `commit`.
//
// A value's counterpart is what stood in its place in the state that a journal saved last. It is only a guess at
// what the value is an edit of, so a wrong one costs some text and nothing else.
import { childOf } from '../../../changes/children';
import { alignSoon, someSplice } from '../../../changes/splices';
import { isMap, isSequence, sameKeying } from '../../../collections/base/protocol';
import { isObject } from '../../../support/values';
import { isDraft } from '../../../support/drafts';
import { isHistory } from '../../history/is-history';
import { type Cell, EDITED, type SavedRecord } from '../format';
import type { Frame } from '../records/frame';
import { allowedKeyWork, type KeyWork } from '../records/key-work';
import type { Reader } from '../records/reader';
import type { Ref } from '../records/row-writer';
import { costOfCopy, slotsOf, writeSlots } from '../records/slots';
import { Writer } from '../records/writer';
import type { Names } from '../values/options';
import { asBase, type Memory } from './memory';

export class JournalWriter extends Writer {
  /** Writing the contents would write any long strings again, so here an edit counts for less. */
  protected override readonly cellsPerEdit = 0.5;
  /** The value and the depth of each record that it has written, if there is a reader to tell. */
  private readonly values: unknown[] = [];
  private readonly depths: number[] = [];
  /** What it has written, other than rows. */
  private readonly others: unknown[] = [];

  /**
   * @param previous The value of the last line.
   * @param length The characters of the earlier lines.
   * @param reader Gets the values in `commit`, as if it had read the line.
   */
  constructor(
    method: string,
    names: Names,
    keyWork: KeyWork,
    private readonly memory: Memory,
    private readonly previous: unknown,
    private readonly length: number,
    private readonly reader: Reader | undefined,
  ) {
    super(method, names, keyWork);
    this.lineage = memory.lineage;
    this.records.next = memory.recordCount;
  }

  commit(): void {
    const { memory, refs, reader } = this;
    for (let i = 0; reader && i < this.values.length; i++) {
      reader.values.push(this.values[i]);
      reader.depths.push(this.depths[i]);
    }
    for (const value of this.others) {
      memory.remember(value, this.find(value)!);
      refs.delete(value);
    }
    memory.addRows(refs);
    memory.recordCount = this.records.next;
  }

  protected override recall(value: object): Ref | undefined {
    return this.length > 0 ? this.memory.find(value) : undefined;
  }

  protected override mayBeRow(value: object): boolean {
    return super.mayBeRow(value) && !isDraft(value);
  }

  protected override add(
    value: unknown,
    record: SavedRecord,
    depth: number,
    fields?: string[],
    isRow = true,
  ): Ref {
    if (this.reader) {
      this.values.push(value);
      this.depths.push(depth);
    }
    if (!isRow) this.others.push(value);
    return super.add(value, record, depth, fields, isRow);
  }

  protected override record(value: object): SavedRecord {
    // A journal remembers what it has saved, and a draft goes on changing.
    if (isDraft(value)) this.refuse('a draft', 'pass current(draft), or the result of the recipe');
    this.top.counterpart = this.top.level > 1 ? counterpartOf(this.top, this.memory) : this.previous;
    return super.record(value);
  }

  protected override typed(name: string, value: object, saved: unknown): SavedRecord {
    this.memory.savedForms.set(value, saved);
    return super.typed(name, value, saved);
  }

  /** Splices in the counterpart's row of slots, by its positions, unless they would rewrite most of it. */
  protected override edited(value: object): SavedRecord | undefined {
    const { counterpart } = this.top;
    const ref = isObject(counterpart) ? this.findBase(counterpart) : undefined;
    if (ref === undefined) return undefined;
    // What has been written in this very line cannot have changed since.
    const base = this.refs.has(counterpart)
      ? asBase(counterpart)
      : this.memory.bases.get(counterpart as object);
    const next = base && slotsOf(value);
    if (!next || next.type !== base.type) return undefined;
    // Loading copies the base. Once that would take too long for so little text, writing in full makes up for it.
    if (this.keyWork.spent + costOfCopy(base) > allowedKeyWork(this.length + this.elementCount))
      return undefined;

    const splices: (() => Cell[])[] = [];
    let allowance = next.slots.length / 2;
    const areMany = someSplice(base.slots, next.slots, alignSoon, (index, removed, inserted, oldIndex) => {
      splices.push(() => [oldIndex, removed.length, ...writeSlots(next, this, index, inserted.length)]);
      return (allowance -= inserted.length) < 0;
    });
    if (areMany) return undefined;
    this.keyWork.spend(costOfCopy(base));
    return [EDITED, this.buildOn(ref), ...splices.map((write) => write())];
  }
}

/** The counterpart of a frame, given those of its holders. */
function counterpartOf({ holder, step, key }: Frame, memory: Memory): unknown {
  const { value, key: name, counterpart: old, holder: outer } = holder!;
  // In a history, each version is an edit of the one before it.
  if (key === 'present' && isHistory(value) && (!isHistory(old) || old === value)) return value.past.last();
  if ((name === 'past' || name === 'future') && isHistory(outer!.value) && isSequence(value)) {
    if (key !== 0) return value.get((key as number) - 1);
    return childOf(name === 'future' ? outer!.value : outer!.counterpart, 'present');
  }
  if (!isObject(old)) return undefined;
  if (step === 'saved') return memory.savedForms.get(old);
  if (step === 'part') return (old as Record<string, unknown>)[key as string];
  // Another comparer or order might refuse the key.
  const mayRefuse =
    isMap(old) && !(isMap(value) && old._traits.sorted === value._traits.sorted && sameKeying(old, value));
  return mayRefuse || step === 'key' || step === 'element' ? undefined : childOf(old, key);
}
