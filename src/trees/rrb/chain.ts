// Note [End chains]
// Copying even one leaf for each `push` is slow, and appending into a shared array would write to a
// snapshot. So the elements nearest each end of a List wait outside its tree, in a linked chain whose head
// is the outermost one. Adding or dropping that element touches one link. A chain that reaches a leaf's
// worth moves into the tree, and an end that runs dry takes a leaf back out.
import { allocate } from '../nodes/arrays';

export interface Link<T> {
  readonly value: T;
  readonly inner: Chain<T>;
}

export type Chain<T> = Link<T> | undefined;

export function link<T>(value: T, inner: Chain<T>): Link<T> {
  return { value, inner };
}

/** The element that lies `steps` inwards from the end. */
export function chainAt<T>(chain: Chain<T>, steps: number): T {
  for (; steps > 0; steps--) chain = chain!.inner;
  return chain!.value;
}

/** The `length` elements of a chain, in list order. */
export function chainToLeaf<T>(chain: Chain<T>, length: number, atFront: boolean): T[] {
  const leaf = allocate<T>(length);
  for (let i = 0; chain; chain = chain.inner, i++) leaf[atFront ? i : length - 1 - i] = chain.value;
  return leaf;
}

export function leafToChain<T>(leaf: readonly T[], atFront: boolean): Chain<T> {
  let chain: Chain<T>;
  for (let i = 0; i < leaf.length; i++) chain = link(leaf[atFront ? leaf.length - 1 - i : i], chain);
  return chain;
}
