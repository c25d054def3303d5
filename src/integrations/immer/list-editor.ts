import { isDraft, original } from 'immer';
import { ascending } from '../../equality/ascending';
import { equals } from '../../equality/equals';
import type { ListBuilder } from '../../collections/list/list-builder';
import { checkFunction, checkIndex } from '../../support/arguments';
import type { Ref } from '../../collections/base/builder';
import { fold } from '../../collections/base/container';
import { fromEitherEnd, toBound } from '../../support/positions';
import { Editor } from './editor';

type Test = (value: unknown, index: number) => unknown;
type Compare = (a: unknown, b: unknown) => number;

/** A `ListBuilder` whose elements are drafts: see Note [Lending]. */
export class ListEditor extends Editor<number, ListBuilder<unknown>> {
  protected read(index: number): unknown {
    return this.lend(index, this.builder.get(index));
  }

  get(index: number): unknown {
    return this.read(index);
  }

  at(index: number): unknown {
    return this.read(fromEitherEnd(index, this.size));
  }

  first(): unknown {
    return this.read(0);
  }

  last(): unknown {
    return this.read(this.size - 1);
  }

  itemRef(index: number): Ref<unknown> {
    return this.refer(index, this.builder.itemRef(index));
  }

  indexOf(value: unknown, from?: number): number {
    return this.builder.findIndex(this.matcher(value), from);
  }

  lastIndexOf(value: unknown, ...from: (number | undefined)[]): number {
    const last = from.length > 0 ? fromEitherEnd(from[0], this.size) : Infinity;
    const matches = this.matcher(value);
    return this.builder.findLastIndex((element, index) => index <= last && matches(element));
  }

  includes(value: unknown, from?: number): boolean {
    return this.indexOf(value, from) >= 0;
  }

  findIndex(predicate: Test, from?: number): number {
    checkFunction('findIndex', predicate);
    return this.search(indices(toBound(from, this.size), this.size), predicate)?.[0] ?? -1;
  }

  findLast(predicate: Test): unknown {
    checkFunction('findLast', predicate);
    return this.searchBackward(predicate)?.[1];
  }

  findLastIndex(predicate: Test): number {
    checkFunction('findLastIndex', predicate);
    return this.searchBackward(predicate)?.[0] ?? -1;
  }

  reduceRight(
    reducer: (result: unknown, value: unknown, index: number) => unknown,
    ...initial: unknown[]
  ): unknown {
    return fold('reduceRight', (visit: Test) => this.searchBackward(visit), reducer, initial);
  }

  /** A comparison has no business changing an element, so these drafts are put in no slot. */
  binarySearch(value: unknown, compare: Compare = ascending): number {
    checkFunction('binarySearch', compare, 'compare');
    return this.builder.binarySearch(value, (element) => compare(this.draft(element), value));
  }

  join(separator?: string): string {
    return this.builder.join(separator);
  }

  set(index: number, value: unknown): this {
    this.write().set(index, this.store(value));
    return this;
  }

  update(index: number, updater: Test): this {
    checkIndex('update', index, this.size);
    checkFunction('update', updater);
    return this.set(index, updater(this.read(index), index));
  }

  push(...items: unknown[]): this {
    return this.addRange(items);
  }

  addRange(items: Iterable<unknown>): this {
    const stored = this.storeAll('addRange', items);
    this.write().addRange(stored);
    return this;
  }

  unshift(...items: unknown[]): this {
    return this.insertRange(0, items);
  }

  insert(index: number, value: unknown): this {
    this.write().insert(index, this.store(value));
    return this;
  }

  insertRange(index: number, items: Iterable<unknown>): this {
    const stored = this.storeAll('insertRange', items);
    this.write().insertRange(index, stored);
    return this;
  }

  splice(...args: [start: number, deleteCount?: number, ...items: unknown[]]): this {
    this.storeAll('splice', args.slice(2));
    this.write().splice(...args);
    return this;
  }

  pop(): unknown {
    return this.draft(this.write().pop());
  }

  shift(): unknown {
    return this.draft(this.write().shift());
  }

  removeAt(index: number): unknown {
    return this.draft(this.write().removeAt(index));
  }

  removeRange(index: number, count: number): this {
    this.write().removeRange(index, count);
    return this;
  }

  remove(value: unknown): boolean {
    const index = this.indexOf(value);
    if (index >= 0) this.write().removeAt(index);
    return index >= 0;
  }

  move(from: number, to: number): this {
    this.write().move(from, to);
    return this;
  }

  sort(compare?: Compare): this {
    this.writeAll().sort(compare);
    return this;
  }

  reverse(): this {
    this.write().reverse();
    return this;
  }

  private searchBackward(test: Test): [number, unknown] | undefined {
    return this.search(indices(this.size - 1, -1, -1), test);
  }

  /** A draft that is in the list stands for itself alone. Otherwise, drafts stand for their originals. */
  private matcher(value: unknown): (element: unknown) => boolean {
    if (isDraft(value) && this.builder.includes(value)) return (element) => equals(element, value);
    const wanted = originalOf(value);
    return (element) => equals(originalOf(element), wanted);
  }
}

function originalOf(value: unknown): unknown {
  return isDraft(value) ? original(value) : value;
}

/** The integers from `start` up or down to, but not including, `end`. */
function* indices(start: number, end: number, step: 1 | -1 = 1): Iterable<number> {
  for (let index = start; index * step < end * step; index += step) yield index;
}
