import { isDraft } from 'immer';
import { expect } from 'vitest';

/** Freezes all that `value` reaches, tree nodes included, so that a write into an old version throws. */
export function deepFreeze(value) {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value;
  Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

/** Checks that nothing which `value` reaches is a draft. A revoked one throws as soon as it is touched. */
export function expectNoDraft(value) {
  const seen = new Set([value]);
  for (const item of seen) {
    if (typeof item !== 'object' || item === null) continue;
    if (isDraft(item) || item[Symbol.for('frostwork.draft')]) expect.fail('a draft survived');
    for (const child of item instanceof Map || item instanceof Set ? item : Object.values(item))
      seen.add(child);
  }
}

/** `count` entities that report, in `touched`, the id of each that anything looks into. */
export function watchedEntities(count) {
  const touched = new Set();
  const watch = {
    ownKeys: (entity) => (touched.add(entity.id), Reflect.ownKeys(entity)),
    getPrototypeOf: (entity) => (touched.add(entity.id), Object.prototype),
  };
  return { touched, entities: Array.from({ length: count }, (_, id) => new Proxy({ id }, watch)) };
}
