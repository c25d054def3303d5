import { ratioOf, targetsOf } from '../harness/score.mjs';

const UNITS = { ns: ['ns', 'µs', 'ms', 's'], bytes: ['B', 'kB', 'MB', 'GB'] };

const threeDigits = (number) => number.toLocaleString('en', { maximumSignificantDigits: 3 });

export const formatSize = (size) => size?.toLocaleString('en') ?? '';

export function formatRatio(ratio) {
  if (!Number.isFinite(ratio)) return '';
  // Rounded down, so that a narrow loss is not shown as 1.00×.
  return `${ratio < 10 ? (Math.floor(ratio * 100) / 100).toFixed(2) : threeDigits(ratio)}×`;
}

export function formatQuantity(value, unit) {
  const scale = Math.max(0, Math.min(3, Math.floor(Math.log10(value) / 3))) || 0;
  return `${threeDigits(value / 1000 ** scale)} ${UNITS[unit][scale]}`;
}

export const formatSpread = (spread) => `±${Math.round(spread * 100)}%`;

function formatCell(cell, unit) {
  if (!cell) return '';
  const quantity = formatQuantity(cell.value, unit);
  return cell.spread === undefined ? quantity : `${quantity} ${formatSpread(cell.spread)}`;
}

export function formatTarget({ sign, goal, value, note, met, unit }) {
  const wanted = unit ? formatQuantity(goal, unit) : `${goal}×`;
  const verdict = met ? 'met' : 'MISSED';
  return note
    ? `${sign} ${wanted} ${note}: ${verdict} (${formatRatio(value)})`
    : `${sign} ${wanted}: ${verdict}`;
}

// The terminal and the Markdown page show the same lines, each an array of fields.

export const headerLine = (table) => [
  '',
  'size',
  ...table.columns.map(({ label }) => label),
  'ratio',
  'target',
];

export function resultLine(result, results) {
  const { table, row, size, cells } = result;
  return [
    row.label ?? row.name.split(': ')[1],
    formatSize(size),
    ...table.columns.map(({ label }) => formatCell(cells[label], table.meter?.unit ?? 'ns')),
    formatRatio(ratioOf(result)),
    targetsOf(result, results).map(formatTarget).join('; '),
  ];
}

export const meanLine = (table, mean) => [
  'geometric mean',
  formatSize(mean.size),
  ...table.columns.map(() => ''),
  formatRatio(mean.value),
  formatTarget(mean),
];
