import { meansOf, ratioOf, targetsOf } from '../harness/score.mjs';
import { formatRatio, formatSize, formatTarget } from './format.mjs';

const CLEAR_LINE = '\r\x1b[K';

/** A line that the next one overwrites. In a log, the rows as they arrive are the progress. */
export function showProgress(text) {
  if (process.stdout.isTTY) process.stdout.write(CLEAR_LINE + text);
}

export function print(text) {
  showProgress('');
  console.log(text);
}

export function printLine([name, size, ...rest]) {
  const [ratio, target] = rest.splice(-2);
  const cells = rest.map((cell) => cell.padStart(14)).join('');
  print(`${name.padEnd(44)}${size.padStart(9)}${cells}${ratio.padStart(9)}  ${target}`.trimEnd());
}

export function printSummary(tables, results) {
  const judged = (name, size, ratio, target) => ({
    met: target.met,
    text: `  ${name}${size ? ` at ${formatSize(size)}` : ''}  ${formatRatio(ratio)}  ${formatTarget(target)}`,
  });
  const targets = [
    ...tables.flatMap((table) =>
      meansOf(table, results).map((mean) => judged(`${table.title} mean`, mean.size, mean.value, mean)),
    ),
    ...results.flatMap((result) =>
      targetsOf(result, results).map((target) =>
        judged(result.row.name, result.size, ratioOf(result), target),
      ),
    ),
  ];
  const missed = targets.filter(({ met }) => !met);
  const seconds = Math.round(process.uptime());
  print(`\n${targets.length - missed.length} of ${targets.length} targets met, in ${seconds} s.`);
  for (const { text } of missed) print(text);
}
