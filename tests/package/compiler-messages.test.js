// What the compiler tells a user who makes one of two natural mistakes.
import { expect, it, onTestFinished } from 'vitest';
import { examplesIn } from '../docs/examples.js';
import { createProject } from '../docs/project.js';

const MISTAKES = [
  ['List([1])', 'Use List.from'],
  ['Dictionary({ a: 1 })', 'Use Dictionary.from'],
  ['UndoHistory(1)', 'Use UndoHistory.of'],
  ['diff({ a: 1 }, { a: 2 })', 'make them with List.from or Dictionary.fromObject'],
];

it('says what to write instead', async () => {
  const examples = MISTAKES.map(
    ([code]) =>
      examplesIn(
        'page.md',
        `~~~ts\nimport { diff, Dictionary, List, UndoHistory } from 'frostwork';\n${code};\n~~~`,
      )[0],
  );
  const project = createProject(examples);
  onTestFinished(project.remove);
  for (const [i, [, advice]] of MISTAKES.entries())
    await expect(project.verify(examples[i])).rejects.toThrow(advice);
});
