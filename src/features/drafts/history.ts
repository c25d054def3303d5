// The draft of a history. Its one cell is the present, and what is written through that is recorded before anything else is.
import { sealValues } from '../../collections/base/seal';
import { checkFunction } from '../../support/arguments';
import type { AnyHistory } from '../history/is-history';
import { outcomeOf } from './outcome';
import { type Callback, OWN, Part, partOf, type Scope } from './part';
import {
  call,
  each,
  type Member,
  type Members,
  type Pass,
  PersistentPart,
  type Settling,
} from './persistent';

const PRESENT = 'present';

/** The parent of a present that has been left behind. A write to that could reach no version. */
const LEFT = {
  set modified(_: number) {
    throw new TypeError('This draft was read from a present that its history has left: read present again');
  },
} as Part;

export class HistoryPart extends PersistentPart<AnyHistory> {
  /** What the recipe has assigned to `present`, or else the present of the copy. */
  private held: unknown;

  constructor(scope: Scope, base: AnyHistory, parent: Part | undefined, isNew: boolean) {
    super(scope, base, parent, isNew);
    this.copy = (partOf(base)?.current() as AnyHistory | undefined) ?? base;
    this.held = this.copy.present;
  }

  protected member(name: string | symbol): Member<never> | undefined {
    return (members ??= historyMembers())[name];
  }

  protected baseAt(): unknown {
    return this.copy.present;
  }

  protected wouldHave(): boolean {
    return false;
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
    const cell = (this.checkOpen(), this.cellOf(value));
    const held = cell instanceof Part ? cell.base : value;
    this.noteWrite(PRESENT, value, cell, Object.is(held, this.held));
    this.held = held;
    return true;
  }

  /** The copy, with what has been written through `present` as one more step. */
  withStep(): AnyHistory {
    const cell = this.cellAt(PRESENT);
    const present = cell ? this.scope.snapshot(cell === OWN ? this.held : cell.draft) : this.held;
    return call(this.copy, 'record', present) as AnyHistory;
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

  *settle(pass: Pass): Settling {
    const { copy } = this;
    const cell = this.cellAt(PRESENT);
    const isKnown = !(this.isNew || pass.freezes) || Object.isFrozen(copy);
    const results = [
      cell instanceof Part ? cell : this.held,
      copy.past,
      copy.present,
      copy.future,
      copy._displaced,
    ];
    for (let i = cell ? 0 : 1; i < (isKnown ? 1 : results.length); i++) {
      results[i] = pass.begin(results[i]);
      if (results[i] instanceof Part) results[i] = yield results[i] as PersistentPart;
    }
    const [written, past, present, future, displaced] = results;
    const isSame =
      past === copy.past &&
      Object.is(present, copy.present) &&
      future === copy.future &&
      displaced === copy._displaced;
    let next = isSame ? copy : copy._change({ past, present, future, displaced } as never);
    if (cell || !Object.is(this.held, copy.present)) next = call(next, 'record', written) as AnyHistory;
    return pass.freezes ? Object.freeze(next) : next;
  }
}

let members: Members<HistoryPart> | undefined;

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
