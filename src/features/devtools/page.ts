import {
  type AnyCollection,
  type AnyIndexedMap,
  hasPositions,
  isSequence,
  isSet,
} from '../../collections/base/protocol';

/** The most rows that the console is given at once. */
const PAGE_SIZE = 100;

/** The items of a collection from `start` up to `end`, in iteration order. */
export class Page {
  constructor(
    readonly source: AnyCollection,
    readonly start: number,
    readonly end: number,
  ) {}

  /** The smaller pages that this one opens into, or none if its items fit. */
  split(): Page[] {
    const { source, start, end } = this;
    if (end - start <= PAGE_SIZE) return [];
    let length = PAGE_SIZE;
    while (length * PAGE_SIZE < end - start) length *= PAGE_SIZE;
    const pages: Page[] = [];
    for (let from = start; from < end; from += length)
      pages.push(new Page(source, from, Math.min(from + length, end)));
    return pages;
  }

  /** Elements, or for a map `[key, value]` pairs. A hash trie has no positions, so there it costs O(`end`). */
  items(): unknown[] {
    const { source, start, end } = this;
    const indices = Array.from({ length: end - start }, (_, offset) => start + offset);
    if (isSequence(source)) return indices.map((index) => source.get(index));
    if (hasPositions(source._traits)) {
      const map = source as AnyIndexedMap;
      return indices.map((index) => (isSet(source) ? map.getAt(index) : map.entryAt(index)));
    }
    const iterator: Iterator<unknown, unknown> = source[Symbol.iterator]();
    for (let skipped = 0; skipped < start; skipped++) iterator.next();
    return indices.map(() => iterator.next().value);
  }
}
