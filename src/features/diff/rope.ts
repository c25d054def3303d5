/** The most children of a node. */
const WIDTH = 32;

/** A leaf has the elements for its children. */
interface Node {
  size: number;
  readonly children: unknown[];
}

/**
 * A stand-in for an array while many splices are made in it, at O(log n) for each element. A List would do, but
 * `applyPatch` must not bundle one. It lives for one run of changes, so nodes split and are never joined.
 */
export class Rope {
  private root: Node;
  private height = 0;

  /** `items` must have no holes. O(n). */
  constructor(items: readonly unknown[]) {
    let nodes = group(items, 0);
    while (nodes.length > 1) nodes = group(nodes, ++this.height);
    this.root = nodes[0] ?? { size: 0, children: [] };
  }

  /** O(1). */
  get length(): number {
    return this.root.size;
  }

  /** The element at an index that exists. O(log n). */
  at(index: number): unknown {
    const [leaf, offset] = this.descend(index, 0);
    return leaf.children[offset];
  }

  /** As an array's, for a range that exists. O(log n) for each element that goes or comes. */
  splice(index: number, count: number, ...items: unknown[]): void {
    while (count-- > 0) {
      const [leaf, offset] = this.descend(index, -1);
      leaf.children.splice(offset, 1);
    }
    for (const item of items) {
      if (this.root.children.length > WIDTH) [this.root] = group([this.root], ++this.height);
      const [leaf, offset] = this.descend(index++, 1);
      leaf.children.splice(offset, 0, item);
    }
  }

  /** O(n). */
  toArray(): unknown[] {
    let items = this.root.children;
    for (let height = this.height; height > 0; height--)
      items = items.flatMap((node) => (node as Node).children);
    return items;
  }

  /** The leaf for an index, and the place in it. Each node on the way grows by `growth`, and is split first if it is too wide. */
  private descend(index: number, growth: number): [leaf: Node, offset: number] {
    let node = this.root;
    for (let height = this.height; (node.size += growth), height-- > 0;) {
      const children = node.children as Node[];
      let i = 0;
      for (; ; index -= children[i++].size) {
        if (children[i].children.length > WIDTH)
          children.splice(i, 1, ...group(children[i].children, height));
        if (index < children[i].size || i === children.length - 1) break;
      }
      node = children[i];
    }
    return [node, index];
  }
}

/** Nodes of one height that hold these children. They are half full, to leave room. */
function group(all: readonly unknown[], height: number): Node[] {
  const nodes: Node[] = [];
  for (let start = 0; start < all.length; start += WIDTH / 2) {
    const children = all.slice(start, start + WIDTH / 2);
    const size = height ? (children as Node[]).reduce((sum, child) => sum + child.size, 0) : children.length;
    nodes.push({ size, children });
  }
  return nodes;
}
