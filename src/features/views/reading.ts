// What a view's selectors give in one call. Nothing else of its arguments can affect its result.
import { type AnyCollection, isSnapshot } from '../../collections/base/protocol';
import { addContents, addInput, type Fingerprint, tokenOf } from './fingerprint';
import { areSame, type Frame, isSelector, type Node } from './graph';
import { ChoiceNode, partsOf } from './inputs';

/**
 * Adds what one selector gives to a fingerprint. A selector that builds a collection, as from an array, gives another
 * each time. With `isBuilt`, that counts by its contents.
 */
type Read = (print: Fingerprint, frame: Frame, isBuilt: boolean) => Fingerprint;

/** Tells whether a selector gives what it once gave. */
export type Check = (frame: Frame) => boolean;

const readSource =
  (node: Node): Read =>
  (print, frame, isBuilt) => {
    const source = attempt(frame, node);
    if (isBuilt && isSnapshot(source)) addContents(print, source);
    else print.push(tokenOf(source));
    return print;
  };

const readInput =
  (parts: Node<readonly unknown[]>): Read =>
  (print, frame, isBuilt) =>
    addInput(print, attempt(frame, parts) ?? [], isBuilt);

/** @param again Another frame with the same arguments. */
const builds = (read: Read, frame: Frame, again: Frame): boolean =>
  !areSame(read([], frame, false), read([], again, false));

export class Reader {
  private readonly sources = new Set<Node>();
  private readonly reads: Read[] = [];
  private readonly known = new Set<Node>();

  constructor(root: Node) {
    for (const node of this.known.add(root)) {
      for (const parent of node.parents) {
        if (isSelector(parent) && node instanceof ChoiceNode) this.reads.push(readInput(node.parts));
        else if (isSelector(parent)) this.sources.add(parent);
        this.known.add(parent);
      }
    }
    for (const node of this.sources) this.reads.push(readSource(node));
  }

  /** It covers the selectors that are known before `with` has added its stages. `again` shows which of them build. */
  fingerprint(frame: Frame, again?: Frame): Fingerprint {
    const print: Fingerprint = [];
    for (const read of this.reads) read(print, frame, !!again && builds(read, frame, again));
    return print;
  }

  /** A check for each of the other selectors that an evaluation has called, in order. */
  checks(frame: Frame, again: Frame): Check[] {
    return frame.nodes
      .filter((node) => isSelector(node) && !this.known.has(node))
      .map((node) => checkOf(node, frame, again));
  }

  /** The collections whose edits are followed. */
  sourcesIn(frame: Frame): AnyCollection[] {
    return [...this.sources].map((node) => attempt(frame, node)).filter(isSnapshot);
  }
}

/** No closure here may use `frame` or `again`, or the check would keep their state alive. */
function checkOf(node: Node, frame: Frame, again: Frame): Check {
  const read: Read = (print, each, isBuilt) => addInput(print, partsOf(each.get(node)), isBuilt);
  const isBuilt = builds(read, frame, again);
  const given = read([], frame, isBuilt);
  return (each) => areSame(given, read([], each, isBuilt));
}

/** A selector that throws may be one that `with` leaves out. If it is not, it throws again when it is needed. */
function attempt<Output>(frame: Frame, node: Node<Output>): Output | undefined {
  try {
    return frame.get(node);
  } catch {
    return undefined;
  }
}
