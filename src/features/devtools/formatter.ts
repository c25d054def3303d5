import {
  type AnyCollection,
  hasPositions,
  isSnapshot,
  persistent,
  traitsOf,
} from '../../collections/base/protocol';
import { kindOf } from '../../support/values';
import { isHistory, partsToShow } from '../history/is-history';

/** JsonML, which is how a console takes markup. A string in it is always text. */
type Markup = string | [tag: string, attributes: object, ...children: unknown[]];

/** The most rows that the console is given at once. */
const PAGE_SIZE = 100;

/** Elements, or for a map `[key, value]` pairs. */
interface Items {
  slice(start: number, end: number): Iterable<unknown>;
}

/** The items of a collection from `start` up to `end`, in iteration order. */
class Page {
  constructor(
    readonly whole: { items: Items; shape: string },
    readonly start: number,
    readonly end: number,
  ) {}
}

/** Marks our formatter, so that another copy of the package, or a hot reload, replaces it and adds no second one. */
const MARK = 'frostwork';

/**
 * Makes a browser's console show what collections, builders, drafts and histories hold, 100 items at a time, instead
 * of their trees. It takes effect once custom formatters are switched on in the settings of the developer tools.
 * Calling it again, or outside a browser, is harmless. O(1).
 */
export function installFormatter(): void {
  const host = globalThis as { devtoolsFormatters?: { name?: string }[] };
  const formatters = (host.devtoolsFormatters ??= []);
  const formatter = { name: MARK, header, hasBody, body };
  const index = formatters.findIndex((other) => other?.name === MARK);
  formatters[index < 0 ? formatters.length : index] = formatter;
}

/** `null` leaves a value to the console. */
function header(value: unknown): Markup | null {
  try {
    if (value instanceof Page) return ['span', {}, `[${value.start} … ${value.end - 1}]`];
    if (!traitsOf(value) && !isHistory(value)) return null;
    const { size } = value as { size?: unknown };
    return typeof size === 'number' ? ['span', {}, `${kindOf(value)}(${size})`] : null;
  } catch {
    // The console asks about every object, such as a revoked draft or the prototype of a builder.
    return null;
  }
}

function hasBody(value: unknown): boolean {
  return value instanceof Page || (value as { size: number }).size > 0;
}

function body(value: unknown): Markup {
  const style = 'list-style: none; margin: 0; padding-left: 1.5em';
  return ['ol', { style }, ...rowsOf(value).map((row): Markup => ['li', {}, ...row])];
}

function rowsOf(value: unknown): Markup[][] {
  if (isHistory(value))
    return Object.entries(partsToShow(value)).map(([name, part]) => [`${name}: `, show(part)]);
  const { whole, start, end } = value instanceof Page ? value : wholeOf(value);
  let length = 1;
  while (length * PAGE_SIZE < end - start) length *= PAGE_SIZE;
  if (length > 1) {
    const starts = Array.from({ length: Math.ceil((end - start) / length) }, (_, i) => start + i * length);
    return starts.map((from) => [show(new Page(whole, from, Math.min(from + length, end)))]);
  }
  return Array.from(whole.items.slice(start, end), (item, offset) => {
    if (whole.shape === 'set') return [show(item)];
    if (whole.shape === 'sequence') return [`${start + offset}: `, show(item)];
    return [show((item as unknown[])[0]), ' => ', show((item as unknown[])[1])];
  });
}

/** A builder or a draft is read once, so that its pages agree however it is written later. */
function wholeOf(value: unknown): Page {
  const source = isSnapshot(value) ? persistent(value) : (value as { freeze(): AnyCollection }).freeze();
  // A hash trie has no positions, so its items are listed once, in O(n).
  const items = hasPositions(source._traits) ? (source as AnyCollection & Items) : [...source];
  return new Page({ items, shape: source._traits.shape }, 0, source.size);
}

/** Chromium refuses a reference to `undefined`. It shows any other value as it would anywhere else. */
function show(value: unknown): Markup {
  return value === undefined ? 'undefined' : ['object', { object: value }];
}
