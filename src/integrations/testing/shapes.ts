import { kindOf } from '../../collections/base/brand';

/** How the contents of one of our objects are laid out. */
export interface Shape {
  /** Whether it yields `[key, value]` pairs. */
  readonly keyed: boolean;
  /** Whether the order of its contents is part of its value. */
  readonly ordered: boolean;
}

const SHAPES: Readonly<Record<string, Shape>> = {
  List: { keyed: false, ordered: true },
  HashSet: { keyed: false, ordered: false },
  Dictionary: { keyed: true, ordered: false },
  OrderedDictionary: { keyed: true, ordered: true },
  UndoHistory: { keyed: true, ordered: true },
};

/** The shape of a collection, a builder or a history; `undefined` for any other value. */
export function shapeOf(value: unknown): Shape | undefined {
  // A mock may answer every property, the brand included.
  const kind: unknown = kindOf(value);
  return typeof kind === 'string' ? SHAPES[kind.replace(/Builder$/, '')] : undefined;
}

/** The elements or pairs of a value that has a shape. A history is read as three named parts. */
export function contentsOf(value: unknown): unknown[] {
  if (kindOf(value) !== 'UndoHistory') return [...(value as Iterable<unknown>)];
  const { past, present, future } = value as Record<string, unknown>;
  return Object.entries({ past, present, future });
}
