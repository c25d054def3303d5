import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { WIDTH } from '../../src/trees/nodes/branching';
import { deepFreeze } from '../support/deep-freeze';
import { checkInvariants } from '../support/invariants';
import { assertSame } from '../support/sequences';

/**
 * The snapshots, builders, iterators and refs that one script keeps alive, each beside its model.
 *
 * A family describes one kind of collection: see list-family.js. Its operations are functions of
 * `(model, dice, world)` that edit the model and return the call that should do the same to the real thing:
 * `{ args, method?, returns?, throws? }`, where `returns` is what a builder gives if not itself.
 * An operation that does not apply returns nothing.
 */
export class World {
  versions = [];
  builders = [];
  iterators = [];
  refs = [];
  calls = [];
  names = new Map();
  lastValue = 0;

  constructor(family, maxSize) {
    this.family = family;
    this.maxSize = maxSize;
    this.names.set(family.Type, family.name);
    this.keep(this.call(family.Type, 'empty', family.options), family.emptyModel());
  }

  /** A value that the script has not used, so that no misplaced element passes for the right one. */
  freshValue() {
    return ++this.lastValue;
  }

  /** One of `candidates`, the newest more often than not, so that edits pile up. */
  choose(candidates, dice) {
    return candidates[Math.min(candidates.length - 1, dice.below(candidates.length * 2))];
  }

  /** A snapshot or a builder to pass to a method of another, or of itself. */
  operand(dice) {
    return dice.pick([...this.versions, ...this.builders]);
  }

  builder(dice) {
    if (this.builders.length === 0) this.open(dice);
    return this.choose(this.builders, dice);
  }

  create(source, dice) {
    const model = this.family.emptyModel();
    const { method, args } = source(model, dice, this);
    this.keep(this.call(this.family.Type, method, ...args), model);
  }

  write(name, dice) {
    const source = this.choose(this.versions, dice);
    const model = this.family.copy(source.model);
    let real = source.real;
    const calls = this.repeat(this.family.writes[name], model, dice, ({ method = name, args, throws }) => {
      if (throws) assert.throws(() => this.call(real, method, ...args), throws);
      else real = this.seal(this.call(real, method, ...args));
    });
    if (calls === 1 && this.family.isSame(model, source.model)) {
      assert.ok(real === source.real, 'a write that changes nothing must return the same collection');
    }
    this.keep(real, model);
  }

  edit(name, dice) {
    const { real, model } = this.builder(dice);
    this.repeat(this.family.edits[name], model, dice, (plan) => {
      const call = () => this.call(real, plan.method ?? name, ...plan.args);
      if (plan.throws) assert.throws(call, plan.throws);
      else if ('returns' in plan) assert.deepEqual(call(), plan.returns);
      else assert.ok(call() === real, 'the write must return the builder');
    });
    // Only point reads: to iterate or freeze here would hide what goes wrong between two edits in place.
    this.family.assertReads(real, model);
  }

  /** Plans and performs an operation. A cheap one may come as a burst, in one place or scattered. */
  repeat(operation, model, dice, perform) {
    const times = operation.bursts && !dice.oneIn(3) ? 1 + dice.below(3 * WIDTH + 20) : 1;
    const inOnePlace = !operation.isMix && dice.oneIn(2);
    const firstRoll = dice.used;
    let calls = 0;
    for (; calls < times; calls++) {
      if (inOnePlace) dice.used = firstRoll;
      const plan = operation(model, dice, this);
      if (!plan) break;
      perform(plan);
    }
    return calls;
  }

  open(dice) {
    const { real, model } = this.choose(this.versions, dice);
    this.builders.push({ real: this.call(real, 'toBuilder'), model: this.family.copy(model) });
  }

  openEmpty(dice) {
    const options = { ...this.family.options, capacity: dice.count(this.maxSize) };
    const real = this.call(this.family.Type, 'builder', options);
    this.builders.push({ real, model: this.family.emptyModel() });
  }

  freeze(dice) {
    const { real, model } = this.builder(dice);
    const snapshot = this.call(real, 'freeze');
    this.keep(snapshot, this.family.copy(model));
    assert.ok(real.freeze() === snapshot, 'a second freeze must give the same snapshot');
  }

  clone(dice) {
    const { real, model } = this.builder(dice);
    this.builders.push({ real: this.call(real, 'clone'), model: this.family.copy(model) });
  }

  reserve(dice) {
    const { real } = this.builder(dice);
    const wanted = real.size + dice.count(this.maxSize);
    assertSame(this.call(real, 'ensureCapacity', wanted), real.capacity, 'the capacity returned');
    assert.ok(real.capacity >= wanted, 'the capacity must be at least what was asked for');
  }

  trim(dice) {
    const { real } = this.builder(dice);
    this.call(real, 'trimExcess');
    assert.ok(real.capacity >= real.size, 'the capacity must hold the contents');
  }

  /** Begins to iterate a builder. The rest is read when the script ends, after any number of edits. */
  iterate(dice) {
    const { real, model } = this.builder(dice);
    const iterator = this.call(real, Symbol.iterator);
    const seen = Array.from({ length: dice.below(real.size) }, () => iterator.next().value);
    this.iterators.push({ iterator, seen, model: this.family.copy(model) });
  }

  takeRef(dice) {
    const { real, model } = this.builder(dice);
    const plan = this.family.planRef?.(model, dice, this);
    if (plan) this.refs.push({ ...plan, ref: this.call(real, plan.method, ...plan.args) });
  }

  useRef(dice) {
    if (this.refs.length === 0) return this.takeRef(dice);
    const { ref, isLive, read, write } = this.choose(this.refs, dice);
    const value = this.freshValue();
    this.calls.push({ target: ref, assigned: value });
    if (!isLive()) {
      assert.throws(() => ref.value);
      assert.throws(() => (ref.value = value));
      return;
    }
    assertSame(ref.value, read(), 'the value of the ref');
    ref.value = value;
    write(value);
  }

  /** Equality and hashes must follow the contents, however two versions came by them. */
  compare(dice) {
    const mine = this.choose(this.versions, dice);
    const theirs = dice.pick(this.versions);
    const expected = this.family.isEqual(mine.model, theirs.model);
    assertSame(this.call(mine.real, 'equals', theirs.real), expected, 'equals');
    this.family.assertRelations?.(mine, theirs);
    const rebuilt = this.seal(this.call(this.family.Type, 'from', ...this.family.fromArgs(mine.model)));
    assertSame(this.call(mine.real, 'equals', rebuilt), true, 'equals');
    assertSame(this.call(rebuilt, 'equals', mine.real), true, 'equals');
    assertSame(mine.real.hashCode(), rebuilt.hashCode(), 'the hash');
  }

  /** Reads everything once more: nothing done since may have changed it. */
  finish() {
    for (const { iterator, seen, model } of this.iterators) {
      this.family.assertYields([...seen, ...iterator], model);
    }
    for (const { real, model } of this.builders) this.keep(this.call(real, 'freeze'), model);
    for (const { real, model } of this.versions) this.family.assertYields(real, model);
  }

  seal(snapshot) {
    checkInvariants(deepFreeze(snapshot));
    return snapshot;
  }

  keep(real, model) {
    this.seal(real);
    this.family.assertReads(real, model);
    this.family.assertYields(real, model);
    this.versions.push({ real, model });
  }

  call(target, method, ...args) {
    const call = { target, method, args };
    this.calls.push(call);
    return (call.result = target[method](...args));
  }

  /** The calls made so far, one a line, as code. */
  transcript() {
    const { names } = this;
    const show = (value) =>
      names.get(value) ?? inspect(value, { breakLength: Infinity, compact: true, maxArrayLength: 40 });
    const lines = this.calls.map(({ target, method, args, result, assigned }) => {
      if (assigned) return `${show(target)}.value = ${assigned};`;
      const member = typeof method === 'symbol' ? `[${method.description}]` : `.${method}`;
      const call = `${show(target)}${member}(${args.map(show).join(', ')});`;
      if (typeof result !== 'object' || result === null || names.has(result)) return call;
      names.set(result, `v${names.size}`);
      return `const ${names.get(result)} = ${call}`;
    });
    return lines.join('\n');
  }
}

/** Marks an operation as cheap enough to repeat. */
export const bursts = (operation) => Object.assign(operation, { bursts: true });

/** A burst in which each call is any of `methods`. Many faults need two operations to take turns. */
export function mixOf(operations, ...methods) {
  const mix = (model, dice, world) => {
    const method = dice.pick(methods);
    const plan = operations[method](model, dice, world);
    return plan && { method, ...plan };
  };
  return Object.assign(bursts(mix), { isMix: true });
}
