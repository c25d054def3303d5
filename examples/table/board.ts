import { OrderedDictionary } from 'frostwork';

export interface Area {
  name: string;
  hue: number;
}

export interface Chore {
  title: string;
  areaId: string;
  done: boolean;
  /** A day such as "2027-01-31", or "" for none. */
  due: string;
  /** What was typed, cut at each ", ". Read it with `tagsOf`. */
  tags: string[];
}

export const nameOf = (chore: Chore | undefined) => `“${chore?.title || 'Untitled'}”`;

/** A chore's tags, whatever capitals and spaces they were typed with. */
export const tagsOf = (chore: Chore) =>
  chore.tags
    .join()
    .split(',')
    .map((tag) => tag.trim().toLowerCase())
    .filter(Boolean);

/** All that is undone and saved. The chores are found by id, and shown by position. */
export interface Board {
  chores: OrderedDictionary<number, Chore>;
  areas: OrderedDictionary<string, Area>;
}

export const AREAS = OrderedDictionary.fromObject<Area>({
  harbour: { name: 'Harbour', hue: 210 },
  town: { name: 'Old town', hue: 30 },
  ridge: { name: 'Ridge', hue: 265 },
  lakeside: { name: 'Lakeside', hue: 185 },
  forest: { name: 'Forest', hue: 135 },
});

const VERBS = ['Inspect', 'Repaint', 'Insulate', 'De-ice', 'Measure', 'Repair', 'Clean'];
const THINGS = [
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
const TAGS = [[], ['urgent'], [], ['ladder'], ['ladder', 'paint'], [], ['paint'], [], ['tools'], [], []];

export function sampleBoard(count = 100_000): Board {
  const areaIds = [...AREAS.keys()];
  const days = Array.from({ length: 361 }, (_, i) =>
    new Date(Date.UTC(2027, 0, 1 + i)).toISOString().slice(0, 10),
  );
  const chores = OrderedDictionary.builder<number, Chore>({ capacity: count });
  for (let id = 1; id <= count; id++) {
    const scatter = Math.imul(id, id * 2654435761) >>> 8;
    const pick = <T>(items: T[]) => items[scatter % items.length];
    const title = `${pick(VERBS)} the ${pick(THINGS)} at cabin ${id}`;
    chores.set(id, { title, areaId: pick(areaIds), done: id % 4 === 0, due: pick(days), tags: pick(TAGS) });
  }
  return { chores: chores.freeze(), areas: AREAS };
}
