export const EFFORTS = {
  full: { warmMs: 200, sampleMs: 8, samples: 11, budgetMs: 300 },
  quick: { warmMs: 40, sampleMs: 6, samples: 3, budgetMs: 0 },
};

/** A column that has used up its budget stops at this many samples. */
export const FEWEST_SAMPLES = 3;

/** The quantile of sorted numbers, interpolated. */
export function quantile(sorted, fraction) {
  const position = (sorted.length - 1) * fraction;
  const below = sorted[Math.floor(position)];
  return below + (sorted[Math.ceil(position)] - below) * (position % 1);
}

/**
 * The lower quartile, since other work on the machine only ever adds time. The spread is half the distance from the
 * fastest sample to the median, as a fraction of it.
 */
function summarise(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  const value = quantile(sorted, 0.25);
  if (sorted.length === 1) return { value };
  return { value, spread: (quantile(sorted, 0.5) - sorted[0]) / 2 / value };
}

/**
 * Measures one row at one size, and returns `{ value, spread }` by column label. The columns take their
 * samples in turn, so that a slow spell of the machine falls on all of them alike.
 */
export async function measureRow(columns, { table, row, size }, effort) {
  // What is not timed runs in all the columns at once.
  const callAll = (columns, ...message) =>
    Promise.all(columns.map(({ session }) => session.call(...message)));

  const isPresent = await callAll(columns, 'prepare', { rowName: row.name, size });
  const cells = columns
    .filter((_, i) => isPresent[i])
    .map((column) => ({ ...column, samples: [], spentMs: 0 }));
  const start = async (cell) => (cell.only = await cell.session.call('start', effort));
  if (table.meter?.unit === 'bytes') await Promise.all(cells.map(start));
  else for (const cell of cells) await start(cell);

  const checksums = await callAll(cells, 'check');
  if (new Set(checksums).size > 1) {
    const found = cells.map(({ label }, i) => `${label} ${checksums[i]}`);
    throw new Error(`the results of "${row.name}" at ${size} disagree: ${found.join(', ')}`);
  }

  for (let round = 0; round < effort.samples; round++) {
    for (const cell of cells) {
      if (cell.only !== undefined || (round >= FEWEST_SAMPLES && cell.spentMs > effort.budgetMs)) continue;
      const started = performance.now();
      cell.samples.push(await cell.session.call('sample'));
      cell.spentMs += performance.now() - started;
    }
  }
  return Object.fromEntries(
    cells.map(({ label, only, samples }) => [label, summarise(only === undefined ? samples : [only])]),
  );
}
