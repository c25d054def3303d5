import { meansOf } from '../harness/score.mjs';
import { formatRatio, formatSize } from './format.mjs';

const WIDTH = 640;
const LEFT = 270;
const LINE_HEIGHT = 18;
const TOP = 62;

/** Bars grow from 1× on a logarithmic scale. */
const TICKS = [0.5, 1, 2, 4];
const xOf = (ratio) =>
  Math.round(LEFT + 105 * Math.log2(Math.min(Math.max(ratio, TICKS[0]), TICKS.at(-1)) / TICKS[0]));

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

const text = (x, y, classes, content) => `<text x="${x}" y="${y}" class="${classes}">${content}</text>`;

function bar(y, { size, value }) {
  const [left, right] = [xOf(Math.min(value, 1)), xOf(Math.max(value, 1))];
  return [
    text(LEFT - 60, y, 'faint', formatSize(size)),
    `<rect x="${left}" y="${y - 10}" width="${right - left}" height="12" class="${value < 1 ? 'behind' : 'ahead'}"/>`,
    text(right + 5, y, 'value', formatRatio(value)),
  ];
}

function describeRivals({ columns }) {
  const rivals = columns.slice(1).filter(({ limit }) => !limit);
  return rivals.length === 1
    ? `against ${rivals[0].label}`
    : `against the best of ${rivals.length} libraries`;
}

/** An SVG bar chart of each table's geometric mean at each size. */
export function drawChart(tables, results, engine) {
  const title = 'How many times as fast frostwork is, by number of elements';
  const bars = [];
  let y = TOP + LINE_HEIGHT;
  for (const table of tables.filter(({ means }) => means)) {
    bars.push(text(16, y, 'strong', table.title), text(16, y + LINE_HEIGHT, 'faint', describeRivals(table)));
    for (const mean of meansOf(table, results)) {
      bars.push(...bar(y, mean));
      y += LINE_HEIGHT;
    }
    y += LINE_HEIGHT / 2;
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y}" viewBox="0 0 ${WIDTH} ${y}" role="img">`,
    `<title>${title}</title>`,
    `<style>${STYLE}</style>`,
    '<rect width="100%" height="100%" rx="6" class="paper"/>',
    text(16, 24, 'title', title),
    text(16, 42, 'faint', `The geometric mean of all operations, in ${engine.split('.')[0]}`),
    ...TICKS.flatMap((tick) => [
      text(xOf(tick), TOP, 'faint tick', `${tick === 0.5 ? '½' : tick}×`),
      `<path d="M${xOf(tick)} ${TOP + 4}V${y - LINE_HEIGHT}" class="${tick === 1 ? 'level' : 'grid'}"/>`,
    ]),
    ...bars,
    '</svg>\n',
  ].join('\n');
}
