import { existsSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { describeReport, lint } from '../integrations/eslint/lint.js';
import { examplesIn, withResultsUsed } from './examples.js';
import { markdownIn, pageExamples, referenceExamples, root } from './manual.js';
import { createProject } from './project.js';

const examples = [...pageExamples, ...referenceExamples];

/** The mistakes that are shown on purpose: the rule, the code that it reports, and the pages that have it. */
const SHOWN_MISTAKES = [
  ['no-discarded-result', 'numbers.push(2)', ['docs/testing-and-linting.md']],
  ['no-element-write', "todo.tags.push('late')", ['docs/testing-and-linting.md']],
  ['no-element-write', 'before.push({ done: false }).get(0)!.done', ['docs/pitfalls.md']],
  ['no-element-write', 'draft.todos.get(0)!.done', ['docs/drafts.md']],
  // These two are there to show what does not compile.
  ['no-discarded-result', "removeIn(root, ['name'])", ['docs/paths-and-conversion.md']],
  ['no-discarded-result', "setIn(root, ['folders', 0, 'name'], 5)", ['docs/paths-and-conversion.md']],
].flatMap(([rule, code, pages]) => pages.map((page) => `${page}: ${rule}: ${code}`));

/** A block whose given code starts on line 3 of its page. */
const block = (code) => examplesIn('page.md', `~~~ts\nimport { List } from 'frostwork';\n${code}\n~~~`)[0];

const sound = block(`
  const text = '// => not a comment';
  List.of(text).size; // => 1
  for (const n of [1, 2]) ({ n }); // => { n }
  List.of(1, 2)
    .toArray();
  // => [1, 2]
  List.of(1).set(5, 0); // throws RangeError`);

const faulty = [
  ['a wrong result', 'List.of(1).size; // => 2', /^page.md:3: Expected values/],
  ['a result of the wrong type', "List.of(1).toArray(); // => ['1']", /^page.md:3: Expected values/],
  ['a different collection', 'List.of(1); // => List.of(2)', /^page.md:3: Expected values/],
  ['a missing error', 'List.of(1); // throws RangeError', /^page.md:3: Missing expected exception/],
  ['another error', 'List.of(1).set(5, 0); // throws TypeError', /^page.md:3: [^]*RangeError/],
  ['an error that is not shown', 'List.of(1).set(5, 0);', /^set: /],
  ['a type error', "List.of(1).push('two');", /^page.md:3: Argument of type 'string'/],
  ['a strict type error', 'List.of(1).get(0).toFixed();', /^page.md:3: Object is possibly 'undefined'/],
  ['an unknown arrow', 'List.of(1).size; // -> 1', /^page.md:3: unrecognised result/],
  ['a bare result', 'List.of(1).size; // 1', /^page.md:3: unrecognised result/],
  ['an unnamed error', 'List.of(1).set(5, 0); // throws', /^page.md:3: unrecognised result/],
  ['a result after a declaration', 'const n = 1; // => 1', /^page.md:3: unrecognised result/],
  ['a result in prose', 'List.of(1).size; // => just one', /not a JavaScript expression/],
  ['a result that is not reached', 'function f() {\n1; // => 2\n}', /^page.md:4: the result is never/],
].map(([fault, code, message]) => [fault, block(code), message]);

let project;
beforeAll(() => {
  project = createProject([...examples, sound, ...faulty.map(([, example]) => example)], withResultsUsed);
}, 60_000);
afterAll(() => project?.remove());

describe('the manual', () => {
  it('has examples', () =>
    expect(Math.min(referenceExamples.length, pageExamples.length)).toBeGreaterThan(10));

  it.each([...markdownIn(''), ...markdownIn('docs/')])('%s links only to what exists', (page) => {
    const read = (url) => readFileSync(url, 'utf8');
    const anchorOf = (heading) =>
      '#' +
      heading
        .toLowerCase()
        .replace(/^#+ |[^\w -]/g, '')
        .replaceAll(' ', '-');
    const links =
      read(new URL(page, root))
        .replace(/```[^]*?```|`.*?`/g, '')
        .match(/(?<=\]\()(?!https?:)[^)]+/g) ?? [];
    const broken = links.filter((link) => {
      const url = new URL(link, new URL(page, root));
      return (
        !existsSync(url) ||
        (url.hash &&
          !read(url)
            .match(/^#+ .*/gm)
            .map(anchorOf)
            .includes(url.hash))
      );
    });
    expect(broken).toEqual([]);
  });

  for (const example of examples) it(`${example.page}:${example.line}`, () => project.verify(example));

  it('has the mistakes that it shows on purpose, and no others that our lint rules find', () => {
    const reports = examples.flatMap((example) => {
      const path = project.pathOf(example);
      const { text } = project.program.getSourceFile(path);
      return lint(project, path).map((report) => `${example.page}: ${describeReport(text, report)}`);
    });
    expect(reports.sort()).toEqual(SHOWN_MISTAKES.toSorted());
  });
});

describe('the check of an example', () => {
  it('finds TypeScript blocks, indented or not, and no others', () => {
    const page = '```sh\nls\n```\n\n- Item\n  ```tsx\n  a\n  ```\n```ts title\nb\n```';
    expect(examplesIn('page.md', page).map((e) => [e.line, e.extension, e.code.trim()])).toEqual([
      [6, 'tsx', 'a'],
      [9, 'ts', 'b'],
    ]);
  });

  it('accepts every way to show a result', () => project.verify(sound));

  it.each(faulty)('fails on %s', async (_, example, message) => {
    await expect(project.verify(example)).rejects.toThrow(message);
  });
});
