import { checkFunction, describe, wrongArgument } from '../support/arguments';
import { isObject, kindOf } from '../support/values';

const MAX_OPEN = 1e6;

/**
 * The default order, which is negative if `a` comes first. Numbers and bigints come first, then NaN, strings, Lists and
 * arrays, `null` and `undefined`. Lists and arrays compare element by element, and a Date or any other object by its
 * `valueOf`. O(1), plus the length of the start that two strings or sequences have in common.
 */
export function compare(a: unknown, b: unknown): number {
  const type = typeof a;
  if (type === typeof b && (type === 'string' || (type === 'number' && a === a && b === b)))
    return order(a, b);
  // Sequences within sequences wait here, so that no depth overflows the stack.
  const open: Iterator<unknown>[] = [];
  for (;;) {
    if (a !== b) {
      const left = comparable(a);
      const right = comparable(b);
      const result = rankOf(left) - rankOf(right) || (isObject(left) ? 0 : order(left, right));
      if (result) return result;
      if (
        isObject(left) &&
        open.push((left as unknown[]).values(), (right as unknown[]).values()) > MAX_OPEN
      ) {
        throw new RangeError('compare: a value contains itself, or is nested too deeply');
      }
    }
    for (; ; open.length -= 2) {
      if (open.length === 0) return 0;
      const [left, right] = open.slice(-2).map((iterator) => iterator.next());
      if (left.done !== right.done) return left.done ? -1 : 1;
      a = left.value;
      b = right.value;
      if (!left.done) break;
    }
  }
}

const order = (a: unknown, b: unknown): number =>
  (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0;

const isSequence = (value: unknown): boolean => Array.isArray(value) || kindOf(value) === 'List';

/** @internal A sequence, or the primitive that `<` would make of a value. */
export function comparable(value: unknown): unknown {
  if (!isObject(value) || isSequence(value)) return value;
  const primitive: unknown =
    (value as Date)[Symbol.toPrimitive]?.('number') ?? (kindOf(value) ? value : value.valueOf?.());
  return isObject(primitive) || primitive === undefined ? ((value as Date).toString?.() ?? '') : primitive;
}

/** `<` gives no consistent order between these groups. */
function rankOf(value: unknown): number {
  if (value === undefined) return 5;
  if (value === null) return 4;
  return isObject(value) ? 3 : typeof value === 'string' ? 2 : +(value !== value);
}

/** @internal Refuses a value that the default order cannot tell from others of its kind, such as a plain object. */
export function checkOrdered(method: string, value: unknown): void {
  const parts = new Set([value]);
  for (const part of parts) {
    if (isSequence(part)) for (const element of part as unknown[]) parts.add(element);
    else if (
      typeof part === 'symbol' ||
      typeof part === 'function' ||
      kindOf(part) ||
      ArrayBuffer.isView(part) ||
      (isObject(part) && [describe(part), ''].includes(comparable(part) as string))
    ) {
      throw new TypeError(`${method}: ${describe(part)} has no default order, so pass compare`);
    }
  }
}

/**
 * @internal The order to sort `values` by. The default one must be able to order the objects among them, and any other
 * must give numbers: a sort reads the `false` of `a > b`, or the NaN of subtracting strings, as a tie.
 */
export function checkedOrder<T>(method: string, values: T[], order: Order<T> = compare): Order<T> {
  checkFunction(method, order, 'compare');
  if (order === compare) {
    checkOrdered(method, values.filter(isObject));
    return order;
  }
  // A function of one value gives a key and no order. A search may still be steered by it.
  if (order.length === 1 && values.length > 1) wrongArgument(method, 'compare', 'a function of two', order);
  return (a, b) => {
    const result = order(a, b);
    if (typeof result === 'number' ? result === result : typeof result === 'bigint') return Number(result);
    return Object.is(a, b) ? 0 : wrongArgument(method, "compare's result", 'a number', result);
  };
}

type Order<T> = (a: T, b: T) => number;
