// An object that is a key is known by its identity, and a copy from another tab would be another key. So a reader may be given
// the objects that a state already has as keys, to use in the place of those that are saved alike.
import { childrenOf, containerKind } from '../../../changes/children';
import { isObject } from '../../../support/values';
import type { Names } from '../values/options';
import { write } from './stringify';

export class KeyTwins {
  /** All that `find` has given. */
  readonly given = new Set<unknown>();
  private unused: Map<string, object[]> | undefined = undefined;

  constructor(
    private readonly state: unknown,
    private readonly names: Names,
  ) {}

  /** A key of the state's that has not been given yet, or else `key` itself. The first call reads the whole state. */
  find(key: object): object {
    if (this.given.has(key)) return key;
    const twin = (this.unused ??= this.collect()).get(write(key, this.names))?.pop() ?? key;
    this.given.add(twin);
    return twin;
  }

  private collect(): Map<string, object[]> {
    const [parts, keys] = [new Set([this.state]), new Set<object>()];
    for (const part of parts) {
      for (const [key, child] of containerKind(part) ? childrenOf(part as object) : []) {
        if (isObject(key)) keys.add(key);
        if (isObject(child)) parts.add(child);
      }
    }
    const byText = new Map<string, object[]>();
    for (const key of [...keys].reverse()) {
      const text = write(key, this.names);
      if (!byText.get(text)?.push(key)) byText.set(text, [key]);
    }
    return byText;
  }
}
