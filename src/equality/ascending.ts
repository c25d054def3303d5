/** The default order: numbers and whatever else `<` can order, then NaN, strings, `null` and `undefined`. */
export function ascending(a: unknown, b: unknown): number {
  return (
    rankOf(a) - rankOf(b) || ((a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0)
  );
}

/** `<` gives no consistent order between these groups. */
function rankOf(value: unknown): number {
  return value === undefined
    ? 4
    : value === null
      ? 3
      : typeof value === 'string'
        ? 2
        : value !== value
          ? 1
          : 0;
}
