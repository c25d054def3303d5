// Work and sharing are measured by counting objects, whatever their layout. Elements must be primitives.

const partsOf = (node) => (Array.isArray(node) || ArrayBuffer.isView(node) ? node : Object.values(node));

/** Every object that `root` reaches without passing through one of `known`. */
export function nodesOf(root, known = new Set()) {
  const found = new Set(known.has(root) ? [] : [root]);
  for (const node of found) {
    for (const part of partsOf(node)) {
      if (typeof part === 'object' && part !== null && !known.has(part)) found.add(part);
    }
  }
  return found;
}

/** How many objects `after` holds that none of `sources` does. */
export function countNewNodes(after, ...sources) {
  return nodesOf(after, nodesOf(sources)).size;
}

/** How many objects a builder holds after `write` that it did not hold before. */
export function countNodesMade(builder, write) {
  const before = nodesOf(builder);
  write();
  return [...nodesOf(builder)].filter((node) => !before.has(node)).length;
}

/** How many array slots and fields `root` reaches: its memory, in words. */
export function countSlots(root, known) {
  let slots = 0;
  for (const node of nodesOf(root, known)) slots += partsOf(node).length;
  return slots;
}

/**
 * How many nodes `action` looks into. It gets stand-ins for `collections`, which share storage just as
 * those do.
 */
export function countNodesRead(collections, action) {
  const proxies = new Map();
  const read = new Set();
  const handler = { get: (node, field) => (read.add(node), watch(node[field])) };
  function watch(part) {
    if (typeof part !== 'object' || part === null) return part;
    if (!proxies.has(part)) proxies.set(part, new Proxy(part, handler));
    return proxies.get(part);
  }
  action(...collections.map(watch));
  return read.size;
}
