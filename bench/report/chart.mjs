import { meansOf, ratioOf } from '../harness/score.mjs';
import { formatRatio, formatSize } from './format.mjs';

const LABEL_WIDTH = 170;
const PANEL_WIDTH = 235;
const LINE_HEIGHT = 18;
const TOP = 62;

// Bars grow from 1× on a logarithmic scale, and stop at its ends.
const TICKS = [0.25, 0.5, 1, 2, 4, 8, 16];
const PIXELS_PER_DOUBLING = 27;

// The chart paints its own background, since a page's theme need not be the system's.
const STYLE = `
  svg { --paper: #fff; --ink: #1f2328; --faint: #59636e; --grid: #dfe4e9; --ahead: #1b74c5; --behind: #cf5a13 }
  @media (prefers-color-scheme: dark) {
    svg { --paper: #0d1117; --ink: #e6edf3; --faint: #9ea7b3; --grid: #2a313a; --ahead: #58a6ff; --behind: #f0883e }
  }
  text { font: 12px system-ui, sans-serif; fill: var(--ink) }
  .title { font-size: 16px } .title, .strong { font-weight: 600 }
  .faint { fill: var(--faint) } .tick { font-size: 10px; text-anchor: middle }
  .paper { fill: var(--paper) } .ahead { fill: var(--ahead) } .behind { fill: var(--behind) }
  .grid { stroke: var(--grid) } .level { stroke: var(--faint) }
  .value { paint-order: stroke; stroke: var(--paper); stroke-width: 4px }`;

function xOf(panel, ratio) {
  const shown = Math.min(Math.max(ratio, TICKS[0]), TICKS.at(-1));
  return Math.round(LABEL_WIDTH + panel * PANEL_WIDTH + Math.log2(shown / TICKS[0]) * PIXELS_PER_DOUBLING);
}

const text = (x, y, classes, content) => `<text x="${x}" y="${y}" class="${classes}">${content}</text>`;

function bar(panel, y, ratio, weight) {
  const [left, right] = [xOf(panel, Math.min(ratio, 1)), xOf(panel, Math.max(ratio, 1))];
  return [
    `<rect x="${left}" y="${y - 10}" width="${right - left}" height="12" class="${ratio < 1 ? 'behind' : 'ahead'}"/>`,
    text(right + 5, y, `value ${weight}`, formatRatio(ratio)),
  ];
}

/** One table as `{ label, ratios, weight }` lines, with a ratio for each size. */
function linesOf(table, results) {
  const ratiosOf = (row) => results.filter((result) => result.row === row).map(ratioOf);
  const means = meansOf(table, results).map(({ value }) => value);
  return [
    ...table.rows.map((row) => ({ label: row.label, ratios: ratiosOf(row), weight: '' })),
    { label: 'geometric mean', ratios: means, weight: 'strong' },
  ];
}

function drawTable(table, lines, top) {
  const yOf = (line) => top + (line + 2) * LINE_HEIGHT;
  const axis = (size, panel) => [
    text(xOf(panel, TICKS[0]), top + 4, 'strong', `${formatSize(size)} elements`),
    ...TICKS.flatMap((tick) => [
      text(xOf(panel, tick), yOf(-1), 'faint tick', `${tick === 0.25 ? '¼' : tick === 0.5 ? '½' : tick}×`),
      `<path d="M${xOf(panel, tick)} ${yOf(-1) + 4}V${yOf(lines.length - 1) + 6}" class="${tick === 1 ? 'level' : 'grid'}"/>`,
    ]),
  ];
  return [
    text(16, top + 4, 'strong', table.title),
    ...table.sizes.flatMap(axis),
    ...lines.flatMap(({ label, ratios, weight }, line) => [
      text(16, yOf(line), weight, label),
      ...ratios.flatMap((ratio, panel) => bar(panel, yOf(line), ratio, weight)),
    ]),
  ];
}

/** An SVG bar chart of the ratios of the main tables, with a panel for each size. */
export function drawChart(tables, results, engine) {
  const title = 'How many times faster frostwork is than the fastest peer in each row';
  const parts = [
    text(16, 26, 'title', title),
    text(
      16,
      44,
      'faint',
      `${engine}, logarithmic scale. An orange bar, left of 1×, is a row that frostwork loses.`,
    ),
  ];
  let height = TOP;
  for (const table of tables) {
    const lines = linesOf(table, results);
    parts.push(...drawTable(table, lines, height + 12));
    height += (lines.length + 3) * LINE_HEIGHT;
  }
  const width = LABEL_WIDTH + tables[0].sizes.length * PANEL_WIDTH;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">`,
    `<title>${title}</title>`,
    `<style>${STYLE}</style>`,
    '<rect width="100%" height="100%" rx="6" class="paper"/>',
    ...parts,
    '</svg>\n',
  ].join('\n');
}
