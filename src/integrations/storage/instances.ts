// The app's own classes need not have `equals`. To a merge, an instance in the state would then look like an edit of its copy in a note.
import { type Child, childrenOf, containerKind, withChildren } from '../../changes/children';
import { shareBy } from '../../features/combine/share';
import { write } from '../../features/serialize/records/stringify';
import type { Names } from '../../features/serialize/values/options';
import { isObject } from '../../support/values';

/** What `apply` makes of an edit and a state, with one instance for all that are saved alike. O(n) if the edit holds any. */
export function withAlikeAsOne<Edit>(
  names: Names,
  edit: Edit,
  state: unknown,
  apply: (edit: Edit, state: unknown) => unknown,
): unknown {
  const [byText, done] = [new Map<string, object>(), new Map<unknown, unknown>()];
  function unified(value: unknown): unknown {
    if (isObject(value) && !done.has(value)) done.set(value, unify(value));
    return done.get(value) ?? value;
  }
  function unify(value: object): unknown {
    const kind = containerKind(value);
    if (!kind && names.typeOf(value) !== undefined) {
      const text = write(value, names);
      return byText.get(text) ?? byText.set(text, value).get(text);
    }
    // The elements of a set are keys, and those have been loaded as the state's own.
    const changes: Child[] = [];
    for (const [key, child] of !kind || kind.endsWith('Set') ? [] : childrenOf(value))
      if (!Object.is(unified(child), child)) changes.push([key, unified(child)]);
    return changes.length > 0 ? withChildren(value, changes) : value;
  }
  const own = unified(edit) as Edit;
  if (byText.size === 0) return apply(edit, state);
  // The state gets its own instances back.
  const areSameLeaves = (a: object, b: object): boolean => write(a, names) === write(b, names);
  const rules = { method: 'autosave', idFields: ['id'], areSameLeaves, mindsKeyOrder: true };
  return shareBy(rules, state, apply(own, unified(state)));
}
