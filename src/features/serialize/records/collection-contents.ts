// Reads the records that hold a whole collection.
import type { AnyCollection, Traits } from '../../../collections/base/protocol';
import { describe } from '../../../support/arguments';
import { isPlainObject } from '../../../support/plain-object';
import { damaged } from '../format';
import { type KindBuilder, kindNamed, KINDS } from '../values/kinds';
import type { Names } from '../values/options';
import type { CellReader } from './collection-edits';
import { isTableKey } from './tables';

type Comparers = Names['comparers'];

/** Reserving room for fewer keys costs more than it saves. */
const FEW_KEYS = 32;

/** The collection of the kind `name`. `cells` are those of its record. */
export function readCollection(
  name: string,
  cells: unknown[],
  reader: CellReader,
  comparers: Comparers,
): AnyCollection {
  const traits = KINDS[name].empty()._traits;
  if (traits.shape === 'sequence') return KINDS[name].from(cells.map((cell) => reader.value(cell)));
  const keying = comparers.fromCell(cells[0], traits);
  const step = traits.shape === 'set' ? 1 : 2;
  if ((cells.length - 1) % step) damaged('the last key has no value');
  return build(name, keying, (cells.length - 1) / step, (builder, index) => {
    const key = reader.key(cells[1 + step * index], traits);
    if (step === 1) builder.add(key);
    else builder.set(key, reader.value(cells[2 + 2 * index]));
  });
}

/** See Note [Tables]. */
export function readTable(cells: unknown[], reader: CellReader, comparers: Comparers): AnyCollection {
  const [name, comparer, field] = cells;
  const traits: Traits | undefined = kindNamed(name)?.empty()._traits;
  if (traits?.shape !== 'map') damaged(`${describe(name)} is no kind of dictionary`);
  if (typeof field !== 'string') damaged(`expected the name of a field, got ${describe(field)}`);
  return build(name as string, comparers.fromCell(comparer, traits), cells.length - 3, (builder, index) => {
    const item = cells[3 + index];
    if (typeof item === 'number') {
      const row = reader.value([item]);
      const key = isPlainObject(row) ? row[field] : undefined;
      if (!isTableKey(key)) damaged(`record ${item} has no key in the field ${describe(field)}`);
      builder.set(reader.key(key, traits), row);
    } else {
      if (!Array.isArray(item) || item.length !== 2) damaged(`${describe(item)} is not an entry`);
      builder.set(reader.key(item[0], traits), reader.value(item[1]));
    }
  });
}

/** A dictionary or a set of `size` keys, each of which `add` puts in. */
function build(
  name: string,
  keying: object | undefined,
  size: number,
  add: (builder: KindBuilder, index: number) => void,
): AnyCollection {
  const builder = KINDS[name].builder({ ...keying, capacity: size > FEW_KEYS ? size : undefined });
  for (let index = 0; index < size; index++) add(builder, index);
  const collection = builder.freeze();
  if (collection.size < size) damaged(`the ${name} has two keys that its comparer calls equal`);
  return collection;
}
