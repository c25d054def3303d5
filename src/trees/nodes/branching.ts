/** Index bits that one tree level consumes. The tests build a second time with 2, so that trees grow deep early. */
export const BITS = 5;

/** The most slots that a node of any tree has. */
export const WIDTH = 1 << BITS;

/** Picks one level's digit out of an index, a hash or a label. */
export const MASK = WIDTH - 1;
