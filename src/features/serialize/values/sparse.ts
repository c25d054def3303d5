/** A longer run of holes is written as a count. */
export const LONGEST_SPELLED_RUN = 64;

/** The indices that an array has. It costs what is present, however long the array claims to be. */
export function* presentIndices(array: readonly unknown[]): Iterable<number> {
  let index = 0;
  for (let holes = 0; index < array.length && holes <= LONGEST_SPELLED_RUN; index++) {
    holes = index in array ? 0 : holes + 1;
    if (holes === 0) yield index;
  }
  if (index === array.length) return;
  for (const key of Object.keys(array)) if (+key >= index && isIndexIn(array, key)) yield +key;
}

export const isIndexIn = (array: readonly unknown[], key: string): boolean =>
  +key < array.length && String(+key >>> 0) === key;

/** The highest index that an array can have. An object or an array that has had it is stored sparsely from then on. */
export const LAST_ARRAY_INDEX = 2 ** 32 - 2;
