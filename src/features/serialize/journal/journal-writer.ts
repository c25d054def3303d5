// Writes one line of a journal. Its records may refer to those of earlier lines, which `memory` knows, and may be edits
// of their counterparts.
//
// `memory` gains this line's records only in `commit`. But its lineage must meet versions while they are written, so a
// line that fails is `abandon`ed, which leaves those versions with no record for a later line to build on.
import { type AnyCollection, isSnapshot } from '../../../collections/base/protocol';
import { isObject } from '../../../support/arguments';
import { isDraft } from '../../../support/is-draft';
import { MAX_DEPTH } from '../../../support/limits';
import { weakly } from '../../../support/weak-ref';
import { EDITED, type SavedRecord } from '../format';
import { allowedKeyWork, type KeyWork } from '../records/key-work';
import type { Version } from '../records/lineage';
import { writeSplices } from '../records/plain-edits';
import { costOfCopy, slotsOf } from '../records/slots';
import { depthOf, packed, positionOf, type RecordRef, type Ref } from '../records/trail';
import { Writer } from '../records/writer';
import type { Names } from '../values/options';
import type { Reader } from '../records/reader';
import { counterpartOf } from './counterparts';
import { asBase, type Memory } from './memory';

export class JournalWriter extends Writer {
  /** Writing the contents would write any long strings again, so here an edit counts for less. */
  protected override readonly cellsPerEdit = 0.5;
  /** The counterpart of each frame of the trail. */
  private readonly counterparts: unknown[] = [];
  /** What it has written, other than rows. */
  private readonly others: [unknown, RecordRef][] = [];
  private readonly versions: Version[] = [];

  /**
   * @param previous The value of the last line.
   * @param length The characters of the earlier lines.
   */
  constructor(
    method: string,
    names: Names,
    keyWork: KeyWork,
    private readonly memory: Memory,
    private readonly previous: unknown,
    private readonly length: number,
  ) {
    super(method, names, keyWork);
    this.lineage = memory.lineage;
    this.records.next = memory.recordCount;
  }

  /** @param reader Gets the values, as if it had read the line. */
  commit(reader?: Reader): void {
    const { memory, refs } = this;
    function tell(ref: Ref, value: unknown): void {
      reader!.values[positionOf(ref)] = value;
      reader!.depths[positionOf(ref)] = depthOf(ref);
    }
    for (let i = memory.recordCount; reader && i < this.records.next; i++) tell(packed(i, 0), undefined);
    for (const [value, ref] of this.others) {
      if (reader) tell(ref, value);
      memory.remember(value, packed(positionOf(ref), ref.depth));
      refs.delete(value);
    }
    if (reader) refs.forEach(tell);
    memory.addRows(refs as Map<unknown, number>);
    memory.recordCount = this.records.next;
  }

  abandon(): void {
    for (const version of this.versions) version.record = undefined;
  }

  protected override find(value: unknown): Ref | undefined {
    return super.find(value) ?? (this.length > 0 ? this.memory.find(value as object) : undefined);
  }

  protected override register(value: unknown): RecordRef {
    const ref = super.register(value);
    this.others.push([value, ref]);
    return ref;
  }

  protected override mayBeRow(value: object): boolean {
    return super.mayBeRow(value) && !isDraft(value);
  }

  protected override record(value: object): ReturnType<Writer['record']> {
    // A journal remembers what it has saved, and a draft goes on changing.
    if (isDraft(value)) this.trail.refuse('a draft', 'pass current(draft), or the result of the recipe');
    const { frames } = this.trail;
    this.counterparts[frames.length - 1] =
      frames.length > 1 ? counterpartOf(frames, this.counterparts, this.memory) : this.previous;
    return super.record(value);
  }

  protected override typed(name: string, value: object, saved: unknown): SavedRecord {
    this.memory.savedForms.set(value, saved);
    return super.typed(name, value, saved);
  }

  protected override meet(collection: AnyCollection): Version {
    const version = super.meet(collection);
    this.versions.push(version);
    return version;
  }

  protected override guessRelatives(): Version[] {
    const [counterpart, record] = this.savedCounterpart();
    if (!record || !isSnapshot(counterpart)) return [];
    return [{ collection: weakly(counterpart), record, relatives: [] }];
  }

  protected override edited(value: object): SavedRecord | undefined {
    const { frames, top } = this.trail;
    const [counterpart, record] = this.savedCounterpart();
    if (!record) return undefined;
    // What has been written in this very line cannot have changed since.
    const base = this.refs.has(counterpart)
      ? asBase(counterpart)
      : this.memory.bases.get(counterpart as object);
    if (!base || frames.length - 1 + record.depth > MAX_DEPTH) return undefined;
    // Loading copies the base. Once that would take too long for so little text, writing in full makes up for it.
    if (this.keyWork.spent + costOfCopy(base) > allowedKeyWork(this.length + this.elementCount))
      return undefined;
    const next = slotsOf(value);
    const changes = next && writeSplices(base, next, this);
    if (!changes) return undefined;
    this.keyWork.spend(costOfCopy(base));
    top.depth = Math.max(top.depth, record.depth);
    return [EDITED, record.position, ...changes];
  }

  /** The counterpart of the value being written, and its record if that is complete. */
  private savedCounterpart(): [counterpart: unknown, record: Version['record']] {
    const counterpart = this.counterparts[this.trail.frames.length - 1];
    const ref = isObject(counterpart) ? this.find(counterpart) : undefined;
    return [
      counterpart,
      ref && depthOf(ref) > 0 ? { position: positionOf(ref), depth: depthOf(ref) } : undefined,
    ];
  }
}
