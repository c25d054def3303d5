/**
 * Whether each of `left` can have a partner of its own in `right`, which is as long.
 * Taking the first match is not enough: `expect.any(Object)` might take the only partner of a stricter matcher.
 * So a newcomer may displace an element that can find another. O(n²) matches, and O(n³) at worst with matchers.
 */
export function canPairUp<T>(left: T[], right: T[], matches: (a: T, b: T) => boolean): boolean {
  const partners = new Map<number, T>();

  function place(element: T, displaced: Set<number>): boolean {
    let index = right.findIndex((other, i) => !partners.has(i) && matches(element, other));
    if (index < 0) {
      index = right.findIndex(
        (other, i) =>
          !displaced.has(i) && matches(element, other) && place(partners.get(i) as T, displaced.add(i)),
      );
    }
    if (index >= 0) partners.set(index, element);
    return index >= 0;
  }

  return left.every((element) => place(element, new Set()));
}
