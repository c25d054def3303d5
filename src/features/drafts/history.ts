// The draft of a history. Its one cell is the present, and what is written through that is recorded before anything else is.
import { sealValues } from '../../collections/base/seal';
import { ABSENT } from '../../support/absent';
import { checkFunction } from '../../support/arguments';
import type { AnyHistory } from '../history/is-history';
import { outcomeOf } from './outcome';
import { type Callback, OWN, Part, partOf, type Pass, sourceOf } from './part';
import { call, each, type Member, type Members, PersistentPart } from './persistent';

const PRESENT = 'present';

/** The parent of a present that has been left behind. A write to that could reach no version. */
const LEFT = {
  set modified(_: number) {
    throw new TypeError('This draft was read from a present that its history has left: read present again');
  },
} as Part;

export class HistoryPart extends PersistentPart<AnyHistory> {
  override copy = (partOf(this.base)?.current() as AnyHistory | undefined) ?? this.base;
  /** What the recipe has assigned to `present`, or else the present of the copy. */
  private held = this.copy.present;

  protected member(name: string | symbol): Member<never> | undefined {
    return MEMBERS[name];
  }

  protected baseAt(): unknown {
    return this.copy.present;
  }

  heldAt(): unknown {
    return this.held;
  }

  present(): unknown {
    return this.read(PRESENT, this.held);
  }

  protected override field(name: string | symbol): unknown {
    if (name === PRESENT) return this.present();
    // A step that is being written counts already.
    const value = (typeof name === 'string' ? this.withStep() : this.copy)[name as never] as unknown;
    // No write may reach an earlier version.
    if (this.scope.freezes && (name === 'past' || name === 'future')) sealValues([value]);
    return typeof value === 'function' ? super.field(name) : value;
  }

  override set(target: object, name: string | symbol, value: unknown): boolean {
    if (name !== PRESENT) return super.set(target, name, value);
    this.checkOpen();
    const held = this.take(PRESENT, value);
    if (held !== ABSENT) this.held = held;
    return true;
  }

  /** The copy, with what has been written through `present` as one more step. */
  withStep(): AnyHistory {
    const cell = this.cellAt(PRESENT);
    const present = cell ? this.scope.snapshot(cell === OWN ? this.held : cell.draft) : this.held;
    return this.copy.record(present);
  }

  /** Goes on from `next`, with a new draft for its present. */
  moveTo(next: AnyHistory): unknown {
    const cell = this.cellAt(PRESENT);
    if (next !== this.copy || !Object.is(next.present, this.held)) {
      if (cell instanceof Part && cell.parent === this) cell.parent = LEFT;
      this.scope.epoch++;
      [this.cells, this.held] = [undefined, next.present];
    }
    return this.write(next);
  }

  settle(pass: Pass): object {
    const { copy } = this;
    const cell = this.cellAt(PRESENT);
    let next = copy;
    if ((this.isNew || pass.freezes) && !Object.isFrozen(copy)) {
      const { past, present, future, _displaced: displaced } = copy;
      for (const [name, old] of Object.entries({ past, present, future, displaced })) {
        const result = pass.resultOf(old);
        if (!Object.is(result, old)) next = next._change({ [name]: result });
      }
    }
    if (cell || !Object.is(this.held, copy.present))
      next = next.record(pass.resultOf(sourceOf(this.held, cell)));
    return pass.freezes ? Object.freeze(next) : next;
  }
}

const MEMBERS = /* @__PURE__ */ historyMembers();

function historyMembers(): Members<HistoryPart> {
  /** The draft of the present may be the very value to record, and then its writes are not a step of their own. */
  const write: Member<HistoryPart> = (history, args, name) => {
    const isPresent = partOf(args[0]) && args[0] === history.present();
    const values = args.map((arg) => history.scope.snapshot(arg));
    return history.moveTo(call(isPresent ? history.copy : history.withStep(), name, ...values) as AnyHistory);
  };
  return {
    __proto__: null as never,
    ...each('record absorb amend undo redo jump cancelGroup withLimit clear _takeIn', write),
    update(history, [recipe, options], name) {
      checkFunction(name, recipe);
      history.moveTo(history.withStep());
      const [epoch, present] = [history.scope.epoch++, history.present()];
      return write(
        history,
        [outcomeOf(name, (recipe as Callback)(present), present, epoch), options],
        'record',
      );
    },
  };
}
