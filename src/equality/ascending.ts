/** The default order: as `<` has it, then NaN, then `undefined`. */
export function ascending(a: unknown, b: unknown): number {
  return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : lateness(a) - lateness(b);
}

function lateness(value: unknown): number {
  return value === undefined ? 2 : value !== value ? 1 : 0;
}
