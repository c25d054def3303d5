// When two values count as the same, although they are not the same object, as after a trip through saved text.
import { equals } from '../equality/equals';
import { isObject } from '../support/arguments';
import { childrenOf, containerKind } from './children';

const tagOf = (value: unknown): string => Object.prototype.toString.call(value);

/** What tells a leaf from others of its class, if it is one of those that say so. */
function textOf(value: object): string | undefined {
  const tag = tagOf(value);
  if (tag === '[object Date]') return tag + Number(value);
  const isText = /RegExp|URL|Temporal/.test(tag) || (ArrayBuffer.isView(value) && 'length' in value);
  return isText ? tag + (value as { toString(): string }).toString() : undefined;
}

export function areSameLeaves(a: unknown, b: unknown): boolean {
  if (equals(a, b)) return true;
  return isObject(a) && isObject(b) && (textOf(a) ?? a) === textOf(b);
}

/** A sketch reads this many parts, so that it costs little however large its value is. */
const PARTS_SKETCHED = 200;

/** A text that is the same for equal values, and seldom for others. It only proposes which elements to compare. */
export function sketchOf(root: object): string {
  const parts: unknown[] = [root];
  let text = '';
  for (const part of parts) {
    const kind = containerKind(part);
    text += ` ${kind ?? (isObject(part) ? (textOf(part) ?? tagOf(part)) : String(part)).slice(0, 200)}`;
    if (!kind) continue;
    let children = kind === 'Array' ? (part as unknown[]).entries() : childrenOf(part as object);
    if (kind === 'Object') children = [...children].sort(([a], [b]) => (String(a) < String(b) ? -1 : 1));
    for (const [key, child] of children) {
      if (parts.length > PARTS_SKETCHED) break;
      parts.push(key, child);
    }
  }
  return text;
}
