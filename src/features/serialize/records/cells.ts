// What the code for each kind of record needs of the writer and of the reader.
import type { Traits } from '../../../collections/base/protocol';
import type { Step } from '../../../support/path-text';
import type { Cell } from '../format';

export interface CellWriter {
  child(value: unknown, step: Step, key?: unknown): Cell;
  /** A set's element or a dictionary's key. */
  key(key: unknown, step: 'key' | 'element'): Cell;
}

export interface CellReader {
  value(cell: unknown): unknown;
  /** An element or a key, of a collection with these traits, or else of a native Set or Map. */
  key(cell: unknown, of?: Traits): unknown;
}
