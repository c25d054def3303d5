import { agree } from '../counted/agree';
import { searchLeaves } from '../counted/walk';
import { copyInto } from '../nodes/arrays';
import type { Skip } from '../nodes/entry';
import { BaseIterator } from '../../support/iterator';
import { leafAt } from './access';
import type { Node } from './node';

type Test<T> = (value: T, index: number) => unknown;

/** The first index from `from` on whose element passes the test, or -1. */
export function findForward<T>(root: Node<T>, from: number, test: Test<T>, skip?: Skip): number {
  const search = (leaf: T[], start: number): number => {
    for (let i = Math.max(from - start, 0); i < leaf.length; i++)
      if (test(leaf[i], start + i)) return start + i;
    return -1;
  };
  return searchLeaves(root, from, search, skip);
}

/** The last index whose element passes the test, or -1. */
export function findBackward<T>(root: Node<T>, test: Test<T>): number {
  for (let index = root.length - 1; index >= 0;) {
    const leaf = leafAt(root, index);
    for (let i = leaf.length - 1; i >= 0; i--, index--) if (test(leaf[i], index)) return index;
  }
  return -1;
}

export function toArray<T>(root: Node<T>): T[] {
  const array = new Array<T>(root.length);
  searchLeaves<T[]>(root, 0, (leaf, start) => {
    copyInto(array, start, leaf, 0, leaf.length);
    return -1;
  });
  return array;
}

/** Whether `count` elements of two trees match, from the given positions. */
export function sameElements<T>(
  a: Node<T>,
  aStart: number,
  b: Node<T>,
  bStart: number,
  count: number,
  same: (a: T, b: T) => boolean = Object.is,
): boolean {
  return agree<T[]>(a, aStart, b, bStart, count, (left, i, right, j) => same(left[i], right[j]));
}

/** Needs no stack: it finds each next leaf from the root, once in up to WIDTH steps. */
export class TreeIterator<T> extends BaseIterator {
  declare private readonly root: Node<T>;
  declare private leaf: T[];
  declare private offset: number;
  declare private leafEnd: number;

  constructor(root: Node<T>) {
    super();
    this.root = root;
    this.leaf = leafAt(root, 0);
    this.offset = 0;
    this.leafEnd = this.leaf.length;
  }

  next(): { value: unknown; done: boolean } {
    const done = this.offset === this.leaf.length && !this.nextLeaf();
    return { value: done ? undefined : this.leaf[this.offset++], done };
  }

  private nextLeaf(): boolean {
    if (this.leafEnd === this.root.length) return false;
    this.leaf = leafAt(this.root, this.leafEnd);
    this.leafEnd += this.leaf.length;
    this.offset = 0;
    return true;
  }
}

/** Yields the indices, alone or with their elements. Kept apart, as engines inline only a short `next`. */
export class IndexIterator<T> extends TreeIterator<T> {
  private index = 0;

  constructor(
    root: Node<T>,
    private readonly withValues: boolean,
  ) {
    super(root);
  }

  override next(): { value: unknown; done: boolean } {
    const { value, done } = super.next();
    return { value: done ? value : this.withValues ? [this.index++, value] : this.index++, done };
  }
}
