import { OrderedDictionary } from 'frostwork';

export interface Chore {
  title: string;
  area: string;
  done: boolean;
}

/** The rows of the table: found by id, shown by position. */
export type Chores = OrderedDictionary<number, Chore>;

const verbs = ['Inspect', 'Repaint', 'Insulate', 'De-ice', 'Measure', 'Repair', 'Clean'];
const things = [
  'roof',
  'footbridge',
  'water pipes',
  'shutters',
  'signpost',
  'stove',
  'gate',
  'porch',
  'skylight',
];
export const areas = ['Harbour', 'Old town', 'Ridge', 'Lakeside', 'Forest'];

export function sampleChores(count = 100_000): Chores {
  const chores = OrderedDictionary.builder<number, Chore>({ capacity: count });
  for (let id = 1; id <= count; id++) {
    const scatter = Math.imul(id, id * 2654435761) >>> 8;
    const pick = (words: string[]) => words[scatter % words.length];
    const title = `${pick(verbs)} the ${pick(things)} at cabin ${id}`;
    chores.set(id, { title, area: pick(areas), done: id % 4 === 0 });
  }
  return chores.freeze();
}
