// Opens a journal of a large plain container, with as many one-row edits as come before compaction is due.
// The lines are made directly, as `append` would read the whole container for each.
import { openJournal } from '../../../src/features/serialize/index';
import { writeLine } from '../../../src/features/serialize/journal/lines';
import { RecordTable } from '../../../src/features/serialize/records/record-table';

const [type, holder] = process.argv.slice(2);
const SIZE = 500_000;
const isKeyed = type === 'Object' || type === 'Map';

class Box {
  constructor(rows) {
    this.rows = rows;
  }
}
const types = {
  Box: { is: (value) => value instanceof Box, save: (box) => box.rows, load: (rows) => new Box(rows) },
};

const lines = [];
let [after, count, length] = [null, 0, 0];
let held;

/** Adds a line whose value is the container that `write` adds, in its holder. Gives the container's position. */
function addLine(write) {
  const records = Object.assign(new RecordTable(), { next: count });
  const rows = write(records);
  if (holder === 'Box') held = records.add(['Type', 'Box', [rows]]);
  else if (holder === 'Dictionary')
    held = records.add(after ? [held, ['set', 'rows', [rows]]] : ['Dictionary', null, 'rows', [rows]]);
  else held = records.add(['Object', 'rows', [rows]]);
  const { text, sum } = writeLine(after, !after, records, [held]);
  [after, count] = [sum, records.next];
  length += lines[lines.push(text) - 1].length;
  return rows;
}

let base = addLine((records) => {
  const record = [type];
  for (let id = 0; id < SIZE; id++) record.push(...(isKeyed ? [`k${id}`] : []), `row ${id}`);
  return records.add(record);
});
let edits = 0;
for (const first = length; length < 2 * first; edits++) {
  const index = (edits * 7919) % SIZE;
  base = addLine((records) =>
    records.add(['Edit', base, [isKeyed ? 2 * index + 1 : index, 1, `edit ${edits}`]]),
  );
}

const { value } = openJournal(lines, { types });
const rows = value.get?.('rows') ?? value.rows;
const values = type === 'Object' ? Object.values(rows) : [...rows.values()];
const edited = values.filter((row) => row.startsWith('edit')).length;
console.log(
  JSON.stringify({ size: values.length, edits, edited, last: values[((edits - 1) * 7919) % SIZE] }),
);
