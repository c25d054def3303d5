import { RecipeScope } from '../../features/drafts/scope';
import { Settling } from '../../features/drafts/settle';
import { MAX_DEPTH } from '../../support/limits';
import { immer } from './immer';

/**
 * `value`, with every draft inside it replaced by its current state. It looks through plain objects, arrays,
 * Maps, Sets, collections and histories, copies those that hold a draft, and changes nothing.
 * For a draft it costs what was changed in the draft; for any other value, O(n) in all that the value holds.
 */
export function undraft<T>(value: T): T {
  return new Settling(new RecipeScope(immer), false, false, MAX_DEPTH).run(value) as T;
}
