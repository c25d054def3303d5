// Finds the TypeScript blocks of a Markdown page, and turns the results shown in them into assertions.
import { createRequire } from 'node:module';

const ts = createRequire(import.meta.url)('typescript');

const FENCED_BLOCK = /^[ \t]*(`{3,}|~{3,})[ \t]*(\w*).*\n([^]*?)^[ \t]*\1[ \t]*$/gm;
const EXTENSIONS = new Map(Object.entries({ ts: 'ts', typescript: 'ts', tsx: 'tsx' }));

const VALUE = /^\/\/ => (\S.*)$/;
const THROWS = /^\/\/ throws (\w*Error)$/;
/** Comments that a reader would take for a result: an arrow, "throws", or a bare literal. */
const LIKE_A_RESULT = /^\/[/*]\s*(=|->|→|⇒|throws?\b|['"[{]|(-?[\d_.]+|true|false|null|undefined|NaN)$)/i;

/** Each block's code is padded with blank lines, so that its line numbers are those of the page. */
export function examplesIn(page, markdown) {
  return [...markdown.matchAll(FENCED_BLOCK)]
    .filter(([, , language]) => EXTENSIONS.has(language))
    .map(({ 2: language, 3: code, index }) => {
      const line = markdown.slice(0, index).split('\n').length;
      return { page, line, extension: EXTENSIONS.get(language), code: '\n'.repeat(line) + code };
    });
}

/** The comments of a file, in order, each with the expression statement that it directly follows. */
function commentsIn(file) {
  const comments = new Map();
  const statementEndingAt = new Map();
  (function visit(node) {
    if (ts.isJSDoc(node) || ts.isJsxText(node)) return;
    if (ts.isExpressionStatement(node)) statementEndingAt.set(node.end, node);
    if (!ts.isToken(node)) return node.getChildren().forEach(visit);
    const add = (start, end) => void comments.set(start, file.text.slice(start, end).trim());
    ts.forEachTrailingCommentRange(file.text, node.pos, add);
    ts.forEachLeadingCommentRange(file.text, node.pos, add);
  })(file);
  return [...comments].map(([start, text]) => ({
    text,
    line: file.getLineAndCharacterOfPosition(start).line + 1,
    statement: statementEndingAt.get(file.text.slice(0, start).trimEnd().length),
  }));
}

/** The example with `void` before each statement whose result it shows, as showing a result is a use of it. */
export function withResultsUsed(example) {
  const file = ts.createSourceFile(
    `example.${example.extension}`,
    example.code,
    ts.ScriptTarget.Latest,
    true,
  );
  const code = commentsIn(file)
    .filter(({ text, statement }) => statement && LIKE_A_RESULT.test(text))
    .reduceRight(
      (text, { statement: { expression } }) =>
        `${text.slice(0, expression.getStart())}void (${expression.getText()})${text.slice(expression.end)}`,
      example.code,
    );
  return { ...example, code };
}

/**
 * Compiles an example to a module that checks each result as it is reached. The module exports
 * `$unreached`, the places of the results that never were.
 */
export function withAssertions({ page, extension, code }, compilerOptions) {
  const fileName = `example.${extension}`;
  const edits = [];
  for (const { text, line, statement } of commentsIn(
    ts.createSourceFile(fileName, code, ts.ScriptTarget.Latest, true),
  )) {
    if (!LIKE_A_RESULT.test(text)) continue;
    const place = `${page}:${line}`;
    const [value, error] = [VALUE.exec(text)?.[1], THROWS.exec(text)?.[1]];
    if (!statement || !(value ?? error)) {
      const forms = '`expression; // => expected` or `expression; // throws RangeError`';
      throw new Error(`${place}: unrecognised result \`${text}\`: write ${forms}`);
    }
    const actual = `(${statement.expression.getText()})`;
    const check = value
      ? `$assert.deepStrictEqual, ${actual}, (${value}\n)`
      : `$assert.throws, () => ${actual}, { name: '${error}' }`;
    edits.push({ place, statement, call: `$check(${JSON.stringify(place)}, ${check});` });
  }

  const body = edits.reduceRight(
    (text, { statement, call }) => text.slice(0, statement.getStart()) + call + text.slice(statement.end),
    code,
  );
  const prelude = `
    import $assert from 'node:assert';
    export const $unreached = new Set(${JSON.stringify(edits.map(({ place }) => place))});
    function $check(place, assertion, actual, expected) {
      $unreached.delete(place);
      try {
        assertion(actual, expected);
      } catch (error) {
        throw new Error(place + ': ' + error.message, { cause: error });
      }
    }`;
  const { outputText, diagnostics } = ts.transpileModule(prelude + body, {
    fileName,
    compilerOptions: { ...compilerOptions, module: 'esnext', moduleResolution: 'bundler' },
    reportDiagnostics: true,
  });
  if (diagnostics.length > 0) {
    const reason = ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n');
    throw new Error(`${page}: a result is not a JavaScript expression, or the code is malformed: ${reason}`);
  }
  return outputText;
}
