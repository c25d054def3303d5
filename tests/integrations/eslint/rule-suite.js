// Runs a rule on snippets that are compiled against the built declarations, as a user's code is.
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { createProject } from '../../docs/project.js';
import { lint, withFixes } from './lint.js';

const PRELUDE = `
import { Dictionary, HashSet, List, OrderedDictionary, OrderedSet, SortedDictionary, SortedSet, UndoHistory } from 'frostwork';
import { applyPatch, getIn, groupBy, mergeDeep, modifyIn, removeIn, setIn, share, updateIn, type ListBuilder } from 'frostwork';
import { current, produce, type Draft } from 'frostwork/immer';
import * as Immer from 'immer';
import * as Immutable from 'immutable';
import * as Toolkit from '@reduxjs/toolkit';
interface Row { id: string; done: boolean; count: number; tags: string[]; owner: { name: string }; notes: List<string>; due: Date }
interface State {
  list: List<number>; rows: List<Row>; byId: OrderedDictionary<string, Row>; byRow: Dictionary<Row, Row>; set: HashSet<Row>;
  history: UndoHistory<Row>; maybe?: List<number>; groups: Record<string, List<number>>; array: Row[]; lists: List<List<number>>;
}
declare const state: State, draft: Draft<State>, immer: Immer.Draft<State>, toolkit: Toolkit.Draft<State>;
declare const list: List<number>, rows: List<Row>, byId: OrderedDictionary<string, Row>, set: HashSet<Row>, names: HashSet<string>;
declare const history: UndoHistory<Row>, builder: ListBuilder<Row>, row: Row, id: string, flag: boolean;
`;

/**
 * Each invalid case is the code, a part of each message that it gets, and the code after its fixes if it has any.
 * All code must compile, before and after a fix, unless it holds `// loose`, which stands for a project that allows
 * an implicit `any`.
 */
export function testRule(name, { valid, invalid }) {
  const examples = new Map();
  for (const code of [...valid, ...invalid.flatMap(([before, , after]) => [before, after ?? before])]) {
    const extension = code.includes('/>') ? 'tsx' : code.includes('// CommonJS') ? 'cts' : 'ts';
    examples.set(code, { page: 'case', extension, code: PRELUDE + code });
  }
  let project;
  beforeAll(() => {
    project = createProject([...examples.values()]);
  }, 60_000);
  afterAll(() => project?.remove());

  function reportsOn(code) {
    const example = examples.get(code);
    const isExcused = (error) => code.includes('// loose') && error.includes("implicitly has an 'any' type");
    expect(project.typeErrorsOf(example).filter((error) => !isExcused(error))).toEqual([]);
    return lint(project, project.pathOf(example), { [`frostwork/${name}`]: 'error' });
  }

  describe(`${name} accepts`, () => {
    it.each(valid)('%s', (code) => expect(reportsOn(code)).toEqual([]));
  });

  describe(`${name} reports`, () => {
    for (const [code, parts, fixed = code] of invalid) {
      it(code, () => {
        const reports = reportsOn(code);
        expect(reports.map(({ message }) => message)).toEqual(
          [parts].flat().map((part) => expect.stringContaining(part)),
        );
        expect(withFixes(PRELUDE + code, reports).slice(PRELUDE.length)).toBe(fixed);
        if (fixed !== code) expect(reportsOn(fixed)).toEqual([]);
      });
    }
  });
}
