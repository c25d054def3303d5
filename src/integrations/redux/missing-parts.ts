import { copyObject, isPlainData, setOwn } from '../../support/values';

type Fields = Record<string, unknown>;

/**
 * A function that gives a version with the parts that `initialise` adds to it, such as a new slice. It never changes a value
 * that is there, whatever `initialise` does to it. Versions that shared a part go on sharing it.
 */
export function addingMissingParts<S>(initialise: (version: S) => S): (version: S) => S {
  const known = new Map<unknown, unknown>();

  /** `once` and `twice` are what one and two calls have made of `part`. */
  function add(part: unknown, once: unknown, twice: unknown): unknown {
    // What changes with every action, such as a count of them, is no default.
    if (part === undefined) return Object.is(once, twice) || isPlainData(once) ? once : part;
    if (part === once || !isPlainData(part) || !isPlainData(once)) return part;
    if (known.has(part)) return known.get(part);
    known.set(part, part);
    let copy: Fields | undefined;
    for (const key of Object.keys(once)) {
      const old = Object.hasOwn(part, key) ? part[key] : undefined;
      const child = add(old, once[key], (twice as Fields | undefined)?.[key]);
      if (!Object.is(child, old)) setOwn((copy ??= copyObject(part)), key, child);
    }
    known.set(part, copy ?? part);
    return copy ?? part;
  }

  return (version) => {
    const once = initialise(version);
    return Object.is(once, version) ? version : (add(version, once, initialise(once)) as S);
  };
}
