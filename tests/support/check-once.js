/**
 * Makes a check of a node remember its result for frozen nodes. They cannot change, so checking a new
 * version of a deep-frozen tree costs only its new nodes.
 */
export function checkOnce(check) {
  const results = new WeakMap();
  return (node, ...context) => {
    if (results.has(node)) return results.get(node);
    const result = check(node, ...context);
    if (Object.isFrozen(node)) results.set(node, result);
    return result;
  };
}
