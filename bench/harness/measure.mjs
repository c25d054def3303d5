export const EFFORTS = {
  full: { warmMs: 80, sampleMs: 20, samples: 9, budgetMs: 700 },
  quick: { warmMs: 25, sampleMs: 6, samples: 3, budgetMs: 0 },
};

/** A column that has used up its budget stops at this many samples. */
export const FEWEST_SAMPLES = 3;

/** The quantile of sorted numbers, interpolated. */
export function quantile(sorted, fraction) {
  const position = (sorted.length - 1) * fraction;
  const below = sorted[Math.floor(position)];
  return below + (sorted[Math.ceil(position)] - below) * (position % 1);
}

/** The median, and half the interquartile range as a fraction of it. */
function summarise(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  const value = quantile(sorted, 0.5);
  if (sorted.length === 1) return { value };
  return { value, spread: (quantile(sorted, 0.75) - quantile(sorted, 0.25)) / 2 / value };
}

/**
 * Measures one row at one size, and returns `{ value, spread }` by column label. The columns take their
 * samples in turn, so that a slow spell of the machine falls on all of them alike.
 */
export async function measureRow(sessions, rowName, size, effort) {
  const cells = [];
  for (const [label, session] of sessions) {
    const prepared = await session.call('prepare', { rowName, size, effort });
    if (prepared) cells.push({ label, session, ...prepared, samples: [], spentMs: 0 });
  }
  if (cells.some(({ checksum }) => checksum !== cells[0].checksum)) {
    const checksums = cells.map(({ label, checksum }) => `${label} ${checksum}`);
    throw new Error(`the results of "${rowName}" at ${size} disagree: ${checksums.join(', ')}`);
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
