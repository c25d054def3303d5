import type { List } from 'frostwork';
import {
  createReplacer,
  createReviver,
  fromReduxPersist,
  type Journal,
  openJournal,
  type SavedType,
  stringify,
} from 'frostwork/serialize';
import { expectError, expectType } from 'tsd';

declare class Point {
  constructor(x: number, y: number);
  x: number;
  y: number;
}

const pointType: SavedType<Point, [number, number]> = {
  is: (value) => value instanceof Point,
  save: ({ x, y }) => [x, y],
  load: ([x, y]) => new Point(x, y),
};
const types = { Point: pointType };

expectType<string>(stringify(1, { types }));
stringify(1, {
  types: {
    Point: {
      is: (value) => value instanceof Point,
      save: (point: Point) => point.x,
      load: (x: number) => new Point(x, 0),
    },
  },
});
expectError(stringify(1, { types: { Point } }));
expectType<{ count: number }>(fromReduxPersist<{ count: number }>('{}', { types }));
JSON.parse(JSON.stringify(1, createReplacer({ types })), createReviver({ types }));

const journal = openJournal<List<Point>>(['line'], { types });
expectType<Journal<List<Point>>>(journal);
expectType<List<Point> | undefined>(journal.value);
expectError(journal.append([]));
