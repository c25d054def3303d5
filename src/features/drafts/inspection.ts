// Looks through a value that has no tracker, to learn whether it holds a draft, and freezes it on the way. Most of what
// a recipe puts in holds none, and so never needs a tracker.
import { forEachUnseen, SMALL, type Visit } from '../../changes/unseen';
import { type AnyCollection, isSnapshot } from '../../collections/base/protocol';
import { isObject } from '../../support/arguments';
import { hasDraftableFields } from '../../support/draftable';
import { isDraft } from '../../support/is-draft';
import { MAX_RECURSION } from '../../support/limits';
import { isHistory } from '../history/is-history';
import { type Fields, type Scope } from './tracker';

/** What is known of a value. Each grade includes those before it, from CLEAN on. */
export type Grade = number;
/** It may hold a draft, or an object that has a tracker. */
const UNKNOWN = 0;
export const CLEAN = 1;
/** It is frozen as far as Immer would freeze it, and inside its collections. */
const FROZEN = 2;
/** Every array, Map, Set and plain object in it is frozen. */
export const SEALED = 3;

/** The grades of tree nodes, and of large objects that are frozen. So a version costs only what its relatives lack. */
const GRADES = /* @__PURE__ */ new WeakMap<object, Grade>();

/** Visits the entries of a collection that an inspection has not yet dealt with. */
export function forEachUninspected(collection: AnyCollection, freezes: boolean, visit: Visit): void {
  forEachUnseen(collection, { has: (node) => GRADES.get(node)! >= (freezes ? FROZEN : CLEAN) }, visit);
}

export class Inspection {
  private count = 0;
  /** The large objects that this inspection has been through. A small one is quicker to go through again. */
  private seen: Map<object, Grade> | undefined = undefined;
  /** The grade that ends the need to look further. */
  private readonly enough: Grade;

  /** @param floor It gives up at a part of a lower grade. */
  constructor(
    private readonly scope: Scope,
    private readonly freezes: boolean,
    private readonly floor: Grade,
  ) {
    this.enough = freezes ? FROZEN : floor;
  }

  /** The grade of a value, which `isSpared` from freezing or not. Beyond `depth` levels it is UNKNOWN, as for a cycle. */
  grade(value: unknown, isSpared: boolean, depth = MAX_RECURSION): Grade {
    return typeof value !== 'object' || value === null ? SEALED : this.ofObject(value, isSpared, depth);
  }

  private ofObject(value: object, isSpared: boolean, depth: number): Grade {
    if (depth < 1 || this.scope.known.has(value)) return UNKNOWN;
    const noted = GRADES.get(value) ?? UNKNOWN;
    const known = noted >= this.enough ? noted : this.seen?.get(value);
    if (known) return known;
    if (isDraft(value)) return UNKNOWN;
    const start = this.count++;
    const grade = hasDraftableFields(value)
      ? this.ofFields(value, isSpared, depth - 1)
      : this.ofOther(value, isSpared, depth - 1);
    if (this.count - start > SMALL)
      (grade >= FROZEN && Object.isFrozen(value) ? GRADES : (this.seen ??= new Map())).set(value, grade);
    return grade;
  }

  private ofFields(value: Fields, isSpared: boolean, depth: number): Grade {
    const { floor } = this;
    const isFrozen = Object.isFrozen(value);
    const sparesParts = isSpared || isFrozen;
    let grade = isFrozen ? SEALED : this.gradeOfThawed(isSpared);
    if (Array.isArray(value)) {
      this.count += value.length >> 3;
      for (let i = 0; i < value.length && grade >= floor; i++)
        grade = Math.min(grade, this.grade(value[i], sparesParts, depth));
    } else {
      for (const key in value)
        if (grade >= floor) grade = Math.min(grade, this.grade(value[key], sparesParts, depth));
      for (const key of Object.getOwnPropertySymbols(value))
        grade = Math.min(grade, this.grade(value[key], true, depth));
    }
    if (grade && !sparesParts && this.freezes) Object.freeze(value);
    return grade;
  }

  private gradeOfThawed(isSpared: boolean): Grade {
    return !this.freezes ? CLEAN : isSpared ? FROZEN : SEALED;
  }

  private ofOther(value: object, isSpared: boolean, depth: number): Grade {
    const { floor, enough, scope } = this;
    let grade = SEALED;
    const add = (part: unknown, isPartSpared = false): void => {
      if (grade >= floor) grade = Math.min(grade, this.grade(part, isPartSpared, depth));
    };
    if (isSnapshot(value)) {
      if (value.size > SMALL && enough === CLEAN) trust(scope.reached);
      const has = (node: object): boolean => {
        const known = GRADES.get(node)!;
        if (known >= enough) grade = Math.min(grade, known);
        return known >= enough || grade < floor;
      };
      const nodes = forEachUnseen(
        value,
        { has },
        (element, slot) => (add(element), slot === element || add(slot)),
      );
      if (grade >= floor && value.size > SMALL) for (const node of nodes) GRADES.set(node, grade);
      if (grade && this.freezes) Object.freeze(value);
    } else if (isHistory(value)) {
      for (const part of [value.past, value.present, value.future, value._group]) add(part);
    } else if (value instanceof Map || value instanceof Set) {
      const isFrozen = Object.isFrozen(value);
      // `Object.freeze` does not stop its writes. Immer's `freeze` does, by giving it methods of its own.
      if (!Object.hasOwn(value, 'clear')) grade = this.gradeOfThawed(isSpared || isFrozen);
      for (const [key, part] of value.entries()) {
        add(part, isSpared || isFrozen);
        if (key !== part) add(key, true);
      }
      if (grade && !isSpared && this.freezes) scope.immer.freeze(value, false);
    }
    return grade;
  }
}

/** Notes that collections of a base hold no draft, without reading their elements. */
function trust(reached: unknown[]): void {
  const note = (part: unknown): unknown => isObject(part) && !GRADES.has(part) && GRADES.set(part, CLEAN);
  while (reached.length > 0) {
    const value = reached.pop();
    if (isHistory(value)) reached.push(value.past, value.present, value.future);
    else if (isSnapshot(value) && value.size > SMALL) forEachUnseen(value, GRADES, note).forEach(note);
  }
}
