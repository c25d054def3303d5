// A result is `{ table, row, size, cells }`, with a `{ value, spread }` in `cells` for each column's label.

/** No row counts for more than this in a mean. */
export const CAP = 10;

export const atLeast = (goal, value, note) => ({ sign: '≥', goal, value, note, met: value >= goal });
export const atMost = (goal, value, note) => ({ sign: '≤', goal, value, note, met: value <= goal });

/** How many times the first column's figure goes into that of the column with this label. */
export function leadOver({ table, cells }, label) {
  return cells[label]?.value / cells[table.columns[0].label]?.value;
}

/** The best of the other columns over the first; in a table of `costs`, the first over the other. */
export function ratioOf(result) {
  const rivals = result.table.columns.slice(1).filter(({ label, limit }) => !limit && result.cells[label]);
  if (rivals.length === 0) return NaN;
  const lead = Math.min(...rivals.map(({ label }) => leadOver(result, label)));
  return result.table.costs ? 1 / lead : lead;
}

/** The targets of one result, less those that need a figure which this run did not take. */
export function targetsOf(result, results) {
  const targets = result.row.targets ?? result.table.targets;
  return (targets?.(result, results) ?? []).filter(({ value }) => Number.isFinite(value));
}

/** The geometric mean of a table's ratios at each size at which every row was measured, as a target. */
export function meansOf(table, results) {
  return Object.entries(table.means ?? {}).flatMap(([size, goal]) => {
    const ratios = results.filter((result) => result.table === table && result.size === +size).map(ratioOf);
    const logSum = ratios.reduce((sum, ratio) => sum + Math.log(Math.min(ratio, CAP)), 0);
    const mean = Math.exp(logSum / ratios.length);
    return ratios.length === table.rows.length && mean > 0 ? [{ size: +size, ...atLeast(goal, mean) }] : [];
  });
}
