import { checkFunction, describe } from '../../../support/arguments';
import { isPlainObject } from '../../../support/plain-object';
import { damaged } from '../format';
import { missingName, namedIn } from './named';
import { BUFFER, bufferType, isBuffer } from './node-buffer';

/** How to save and load the instances of a class. `Saved` may be anything that can be saved, other such types included. */
export interface SavedType<Value = unknown, Saved = unknown> {
  /** Whether an object is of this type. It is asked about every object that is saved. */
  is(value: unknown): boolean;
  /** What to save in its place. */
  save(value: Value): Saved;
  /**
   * The value again. It may keep `saved`, but must not change it. That comes from the text, so check it if the text
   * may come from someone else.
   */
  load(saved: Saved): Value;
}

/** @internal */
export class TypeNames {
  private readonly byName: Map<string, SavedType>;

  constructor(
    private readonly method: string,
    types: unknown,
  ) {
    this.byName = new Map(namedIn(method, 'types', types));
    for (const [name, type] of this.byName) {
      for (const part of ['is', 'save', 'load'])
        checkFunction(
          method,
          (type as unknown as Record<string, unknown> | undefined)?.[part],
          `${part} of the type ${describe(name)}`,
        );
    }
  }

  /** The name of the type of `value`. Plain data that a type has just saved may look like one of its own, and is not. */
  nameOf(value: object, savedBy?: string): string | undefined {
    if (this.byName.size > 0) {
      const skipped = isPlainObject(value) || Array.isArray(value) ? savedBy : undefined;
      for (const [name, type] of this.byName) if (name !== skipped && type.is(value)) return name;
    }
    return isBuffer(value) && !this.byName.has(BUFFER) ? BUFFER : undefined;
  }

  private named(name: string): SavedType | undefined {
    return this.byName.get(name) ?? (name === BUFFER ? bufferType : undefined);
  }

  save(name: string, value: unknown): unknown {
    return this.named(name)!.save(value);
  }

  load(name: unknown, saved: unknown): unknown {
    if (typeof name !== 'string') damaged(`the name of a type must be a string, got ${describe(name)}`);
    return (this.named(name) ?? missingName(this.method, 'type', name, 'types')).load(saved);
  }
}
