import { entriesOf, integers, shortStrings, unorderedChecksum } from '../harness/data.mjs';
import { atMost } from '../harness/score.mjs';
import { variants } from './columns.mjs';

// A scan reads both versions in full, and returns the keys or elements that changed.

/** Enough for single edits that lie apart, so a lower bound on a general comparison of sequences. */
function scanInOrder(before, after, same) {
  const changed = [];
  for (let i = 0, j = 0; i < before.length || j < after.length;) {
    if (same(before[i], after[j])) {
      i++;
      j++;
    } else if (same(before[i + 1], after[j])) changed.push(before[i++]);
    else if (same(before[i], after[j + 1])) changed.push(after[j++]);
    else changed.push(before[i++], after[j++]);
  }
  return changed;
}

function scanByKey(before, after, isKept) {
  const changed = [];
  before.forEach((value, key = value) => isKept(value, key) || changed.push(key));
  for (const key of after.keys()) if (!before.has(key)) changed.push(key);
  return changed;
}

const sameEntry = (a, b) => a[0] === b[0] && a[1] === b[1];

/** For each type: its contents, three edits at the positions a, b and c, and its scan. */
const CASES = {
  List: {
    contents: integers,
    edit: (list, [a, b, c]) => list.insert(a, -1).set(b, -2).removeAt(c),
    scan: (before, after) => scanInOrder(before.toArray(), after.toArray(), Object.is),
  },
  Dictionary: {
    contents: (size) => entriesOf(shortStrings(size)),
    edit: (map, [a, b]) => map.set(`id-${a}`, -1).remove(`id-${b}`).set('new', -2),
    scan: (before, after) => scanByKey(before, after, (value, key) => after.get(key) === value),
  },
  OrderedDictionary: {
    contents: (size) => entriesOf(shortStrings(size)),
    edit: (map, [a, b, c]) =>
      map
        .insert(a >> 1, 'new', -1)
        .setAt(b, -2)
        .move(a, c),
    scan: (before, after) => scanInOrder([...before], [...after], sameEntry).map(([key]) => key),
  },
  HashSet: {
    contents: shortStrings,
    edit: (set, [a, b]) => set.remove(`id-${a}`).remove(`id-${b}`).add('new'),
    scan: (before, after) => scanByKey(before, after, (value) => after.has(value)),
  },
};

const changedBy = (change) =>
  change.op === 'splice' ? [...change.removed, ...change.inserted] : [change.key ?? change.value];

const SMALL = 3_000;

export const diffTable = {
  title: 'Diffs',
  about: `Finding three scattered edits, among them an insert that shifts a List and a \`move\` in an
    OrderedDictionary, against reading both versions in full. Time per comparison.`,
  sizes: [SMALL, 300_000],
  collection: 'api',
  columns: variants('diff', 'full scan'),
  targets({ row, size, cells }, results) {
    const small = results.find((result) => result.row === row && result.size === SMALL);
    return size > SMALL ? [atMost(2, cells.diff?.value / small?.cells.diff?.value, 'its time at 3,000')] : [];
  },
  rows: Object.entries(CASES).map(([type, { contents, edit, scan }]) => ({
    name: `diff: ${type}`,
    prepare(api, size, variant) {
      const before = api[type].from(contents(size));
      const positions = [0.17, 0.52, 0.86].map((fraction) => Math.floor(size * fraction));
      const after = edit(before, positions);
      const compare = variant === 'diff' ? api.diff : scan;
      return {
        warmFactor: 3,
        step: () => compare(before, after),
        checksum: (changes) =>
          unorderedChecksum(new Set(variant === 'diff' ? changes.flatMap(changedBy) : changes)),
      };
    },
  })),
};
