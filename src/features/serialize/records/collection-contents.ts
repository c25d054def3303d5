// The records that hold a whole collection.
//
// Note [Tables]
// Most dictionaries hold rows under their own ids. Their usual record spells each id a second time, beside a
// reference, and parsing those is a fifth of all that loading does. A table gives just the position of such a row:
//
//   ["OrderedDictionary", null, "a", [0], "b", [1], "c", 7]    is    ["Table", "OrderedDictionary", null, "id", 0, 1, ["c", 7]]
//
// Whether a row holds its key is judged from its record as that is written, never from the object, which may have a
// getter or have been changed since an earlier line.
import { type AnyCollection, isMap, isSequence } from '../../../collections/base/protocol';
import { describe } from '../../../support/arguments';
import { isPlainObject } from '../../../support/values';
import { type Cell, damaged, type SavedRecord, TABLE } from '../format';
import { kindNamed, KINDS } from '../values/kinds';
import type { Names } from '../values/options';
import type { CellReader, CellWriter } from './cells';
import type { RecordTable } from './record-table';

/** Reserving room for fewer keys costs more than it saves. */
const FEW_KEYS = 32;

/** Whether a row's field can stand for its key. Nothing that a plain object inherits is of these types. */
const isTableKey = (key: unknown): boolean => typeof key === 'string' || typeof key === 'number';

/** A dictionary becomes a table if its first value holds its key. */
export function collectionRecord(
  collection: AnyCollection,
  comparer: Cell,
  writer: CellWriter,
  records: RecordTable,
): SavedRecord {
  const record: SavedRecord = [collection._traits.kind];
  if (isSequence(collection)) {
    for (const element of collection) record.push(writer.child(element, 'get', record.length - 1));
    return record;
  }
  record.push(comparer);
  if (!isMap(collection)) {
    for (const element of collection) record.push(writer.key(element, 'element'));
    return record;
  }
  let field: string | undefined;
  collection.forEach((value, key) => {
    const keyCell = writer.key(key, 'key');
    const cell = writer.child(value, 'get', key);
    const { position } = records.latest;
    const mayHoldKey = Array.isArray(cell) && cell[0] === position && isTableKey(keyCell);
    if (mayHoldKey && record.length === 2) {
      // Of several fields, `id` is the likeliest to have the key in other objects too.
      field = ['id', ...records.latest.keys].find((name) => records.latestCell(name) === keyCell);
      if (field !== undefined) record.splice(0, 2, TABLE, record[0], comparer, field);
    }
    if (field === undefined) record.push(keyCell, cell);
    else record.push(mayHoldKey && records.latestCell(field) === keyCell ? position : [keyCell, cell]);
  });
  return record;
}

/** The collection of a record whose head is a kind, or `TABLE`. */
export function readCollection(record: unknown[], reader: CellReader, names: Names): AnyCollection {
  const isTable = record[0] === TABLE;
  const [name, comparer, field] = (isTable ? record.slice(1, 4) : record) as [string, unknown, string];
  const traits = kindNamed(name)?.empty()._traits;
  if (!traits || (isTable && traits.shape !== 'map')) damaged(`${describe(name)} is no kind of dictionary`);
  if (isTable && typeof field !== 'string') damaged(`expected the name of a field, got ${describe(field)}`);
  if (traits.shape === 'sequence') return KINDS[name].from(record.slice(1).map((cell) => reader.value(cell)));

  const keying = names.keyingFromCell(comparer, traits);
  const start = isTable ? 4 : 2;
  const step = isTable || traits.shape === 'set' ? 1 : 2;
  const size = (record.length - start) / step;
  if (size % 1) damaged('the last key has no value');
  const builder = KINDS[name].builder({ ...keying, capacity: size > FEW_KEYS ? size : undefined });
  for (let i = start; i < record.length; i += step) {
    const item = record[i];
    if (traits.shape === 'set') {
      builder.add(reader.key(item, traits));
    } else if (!isTable) {
      builder.set(reader.key(item, traits), reader.value(record[i + 1]));
    } else if (typeof item === 'number') {
      const row = reader.value([item]);
      const key = isPlainObject(row) ? row[field] : undefined;
      if (!isTableKey(key)) damaged(`record ${item} has no key in the field ${describe(field)}`);
      builder.set(reader.key(key, traits), row);
    } else {
      if (!Array.isArray(item) || item.length !== 2) damaged(`${describe(item)} is not an entry`);
      builder.set(reader.key(item[0], traits), reader.value(item[1]));
    }
  }
  const collection = builder.freeze();
  if (collection.size < size) damaged(`the ${name} has two keys that its comparer calls equal`);
  return collection;
}
