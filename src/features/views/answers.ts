// The results that a view has given, found by their inputs. See Note [What a view keeps].
import { isSnapshot } from '../../collections/base/protocol';
import { isObject } from '../../support/arguments';
import { WeakCell } from '../../support/weak-ref';
import { type Fingerprint, hashOf } from './fingerprint';
import { areSame, type Frame } from './graph';
import type { Check } from './reading';

/** Nothing that is held weakly can be collected until its job has ended, so a long loop needs a bound. */
export const MOST_INPUTS = 1000;
const MOST_ROWS = 8_000_000;
/** So many of the latest results stay, however large they are. */
const FEWEST_INPUTS = 4;

const GONE = /* @__PURE__ */ Symbol();

/** An input and its result. It is used again for another input once it has been forgotten. */
export class Answer {
  print: Fingerprint = [];
  checks: readonly Check[] = [];
  hash = 0;
  rows = 0;
  private primitive: unknown = GONE;
  private readonly object = new WeakCell<object>();

  /** `GONE` once it has been collected. Nobody can then tell that the next one is another object. */
  get result(): unknown {
    return this.object.get() ?? this.primitive;
  }

  set result(result: unknown) {
    this.object.set(isObject(result) ? result : undefined);
    this.primitive = isObject(result) ? GONE : result;
  }

  /** A check calls its selector only if all before it have passed, as an evaluation would call it then too. */
  isFor(print: Fingerprint, frame: Frame): boolean {
    return areSame(this.print, print) && this.result !== GONE && this.checks.every((check) => check(frame));
  }
}

export class Answers {
  /** The least recently used first. */
  private readonly all = new Set<Answer>();
  private readonly free: Answer[] = [];
  private readonly byHash = new Map<number, Answer[]>();
  private rows = 0;

  find(print: Fingerprint, frame: Frame): Answer | undefined {
    const answer = this.byHash.get(hashOf(print))?.find((each) => each.isFor(print, frame));
    if (answer && this.all.delete(answer)) this.all.add(answer);
    return answer;
  }

  add(print: Fingerprint, checks: readonly Check[], result: unknown): Answer {
    const rows = print.reduce<number>(
      (total, item) => total + (typeof item === 'string' ? item.length : 1),
      isSnapshot(result) ? result.size : 0,
    );
    this.rows += rows;
    while (this.all.size >= (this.rows > MOST_ROWS ? FEWEST_INPUTS : MOST_INPUTS)) this.forgetOldest();
    const answer = this.free.pop() ?? new Answer();
    [answer.print, answer.checks, answer.hash, answer.rows] = [print, checks, hashOf(print), rows];
    answer.result = result;
    this.byHash.set(answer.hash, [answer, ...(this.byHash.get(answer.hash) ?? [])]);
    this.all.add(answer);
    return answer;
  }

  private forgetOldest(): void {
    const [answer] = this.all;
    const others = this.byHash.get(answer.hash)!.filter((each) => each !== answer);
    if (others.length > 0) this.byHash.set(answer.hash, others);
    else this.byHash.delete(answer.hash);
    [answer.print, answer.checks, answer.result] = [[], [], GONE];
    this.rows -= answer.rows;
    this.all.delete(answer);
    this.free.push(answer);
  }
}
