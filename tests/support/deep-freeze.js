/** Freezes all that `value` reaches, so that any later write to a snapshot throws. Returns `value`. */
export function deepFreeze(value) {
  if (typeof value !== 'object' || value === null || frozen.has(value)) return value;
  frozen.add(value);
  Object.freeze(value);
  for (const child of Array.isArray(value) ? value : Object.values(value)) deepFreeze(child);
  return value;
}

// `Object.isFrozen` would not tell a deep freeze from a shallow one.
const frozen = new WeakSet();
