import { keyBy } from '../../../src/index';
import { range } from '../../support/sequences';

/** The fewest entries that are written as a table. */
export const TABLE_SIZE = 5001;

/** What the fixtures of version 4 hold: each state is one line of the journal, and the document has them all. */
export function tableSamples() {
  const rows = keyBy(
    range(TABLE_SIZE).map((id) => (id % 1000 === 7 ? { tags: ['<a>'], id } : { id })),
    ({ id }) => id,
  )
    .set(1, 'no row')
    .set(2, { id: 3 });
  const seen = range(40);
  return [
    { rows, seen },
    { rows: rows.remove(5).set(7, { ...rows.get(7), done: true }), seen: seen.with(3, -1) },
  ];
}
