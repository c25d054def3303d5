// The draft of a history. What is written through its present is recorded before anything else is.
import { sealValues } from '../../collections/base/seal';
import type { AnyHistory } from '../history/is-history';
import type { Fields } from './children';
import { updated } from './outcome';
import { type Part, partOf, type Pass } from './part';
import { call, PersistentPart, type Table, tableOf } from './persistent';

/** The parent of a present that has been left behind. A write to that could reach no version. */
const LEFT = {
  set modified(_: number) {
    throw new TypeError('This draft was read from a present that its history has left: read present again');
  },
} as Part;

export class HistoryPart extends PersistentPart<AnyHistory> {
  protected readonly members: Table = MEMBERS;
  override copy = (partOf(this.base)?.current() as AnyHistory | undefined) ?? this.base;
  /** The part of an object whose one field is the present. It is modified if a step is being written. */
  private step = this.newStep();

  get present(): unknown {
    return (this.step.draft as Fields).present;
  }

  protected override field(name: string | symbol): unknown {
    if (name === 'present') return this.present;
    // A step that is being written counts already.
    const value = (typeof name === 'string' ? this.withStep() : this.copy)[name as never] as unknown;
    // No write may reach an earlier version.
    if (this.scope.freezes && (name === 'past' || name === 'future')) sealValues([value]);
    return typeof value === 'function' ? super.field(name) : value;
  }

  override set(target: object, name: string | symbol, value: unknown): boolean {
    return name === 'present' ? Reflect.set(this.step.draft, name, value) : super.set(target, name, value);
  }

  /** The copy, with what has been written through `present` as one more step. */
  withStep(): AnyHistory {
    return this.step.modified ? this.copy.record(this.scope.snapshot(this.present)) : this.copy;
  }

  /** Goes on from `next`, with a new draft for its present. */
  moveTo(next: AnyHistory): unknown {
    const hasMoved = next !== this.copy || this.step.modified;
    const written = this.write(next);
    if (hasMoved) {
      this.step.parent = LEFT;
      this.scope.epoch++;
      this.step = this.newStep();
    }
    return written;
  }

  /** The draft of the present may be the very value to record, and then its writes are not a step of their own. */
  move(name: string, args: unknown[]): unknown {
    const from = partOf(args[0]) && args[0] === this.present ? this.copy : this.withStep();
    return this.moveTo(call(from, name, ...args.map((arg) => this.scope.snapshot(arg))) as AnyHistory);
  }

  settle(pass: Pass): object {
    const { copy, step } = this;
    let next = copy;
    if ((this.isNew || pass.freezes) && !Object.isFrozen(copy)) {
      const { past, present, future, _displaced: displaced } = copy;
      for (const [name, old] of Object.entries({ past, present, future, displaced })) {
        const result = pass.resultOf(old);
        if (!Object.is(result, old)) next = next._change({ [name]: result });
      }
    }
    if (step.modified) next = next.record((pass.resultOf(step) as Fields).present);
    return pass.freezes ? Object.freeze(next) : next;
  }

  private newStep(): Part {
    return this.scope.lend({ present: this.copy.present }, this, this.isNew)!;
  }
}

const MEMBERS = /* @__PURE__ */ tableOf<HistoryPart>({
  'record absorb amend undo redo jump cancelGroup withLimit clear _takeIn': (history, args, name) =>
    history.move(name, args),
  update(history, [recipe, options], name) {
    history.moveTo(history.withStep());
    return history.move('record', [updated(name, history.present, recipe), options]);
  },
});
