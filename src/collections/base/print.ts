import { describe } from '../../support/arguments';
import { kindOf } from '../../support/values';
import { MAX_RECURSION } from '../../support/limits';
import type { Traits } from './protocol';

/** What printing needs of a collection or a builder. */
interface Printable {
  readonly size: number;
  readonly _traits: Traits;
}

export interface InspectOptions {
  readonly maxArrayLength?: number | null;
}

export type Inspect = (value: unknown, options: object) => string;

const TEXT_LIMIT = 100;

/** Being printed now: an element may lead back to its collection. */
const open = /* @__PURE__ */ new Set<Printable>();

/** Prints the heading, and has `body` print the first `count` items, gathered in the nearest built-in type. */
function print(
  source: Printable,
  count: number,
  body: (sample: unknown[] | Set<unknown> | Map<unknown, unknown>) => string,
): string {
  if (open.has(source)) return '[Circular]';
  if (open.size > MAX_RECURSION) return `[${kindOf(source)}(${source.size})]`;
  const items: unknown[] = [];
  for (const item of source as Printable & Iterable<unknown>) if (items.push(item) >= count) break;
  const { shape } = source._traits;
  const sample = shape === 'map' ? new Map(items as never[]) : shape === 'set' ? new Set(items) : items;
  open.add(source);
  try {
    return `${kindOf(source)}(${source.size}) ${body(sample)}`;
  } finally {
    open.delete(source);
  }
}

const more = (count: number): string => `... ${count} more item${count > 1 ? 's' : ''}`;

const show = (value: unknown): string => (kindOf(value) ? String(value) : describe(value));

export function toText(source: Printable): string {
  return print(source, TEXT_LIMIT, (sample) => {
    const parts = [...sample].map((item) =>
      (sample instanceof Map ? (item as unknown[]) : [item]).map(show).join(' => '),
    );
    if (source.size > TEXT_LIMIT) parts.push(more(source.size - TEXT_LIMIT));
    const text = parts.length ? ` ${parts.join(', ')} ` : '';
    return Array.isArray(sample) ? `[${text}]` : `{${text}}`;
  });
}

/** Node lays out a sample that is one item too long; its heading and its count of the rest are then corrected. */
export function toInspected(
  source: Printable,
  depth: number | null,
  options: InspectOptions,
  inspect?: Inspect,
): string {
  if (!inspect) return toText(source);
  if (depth! < 0) return `[${kindOf(source)}(${source.size})]`;
  const limit = options.maxArrayLength ?? Infinity;
  return print(source, limit + 1, (sample) =>
    inspect(sample, { ...options, depth })
      .replace(/^\w+\(\d+\) /, '')
      .replace(/\.{3} 1 more item(?=\s*.$)/, more(source.size - limit)),
  );
}
