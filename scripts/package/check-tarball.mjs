// Packs the built package, lints the tarball, and uses it from an empty project as a user would.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { entries, manifest, root } from './entries.mjs';

const folder = mkdtempSync(join(tmpdir(), 'frostwork-package-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
const project = join(folder, 'project');
const tarball = join(folder, `${manifest.name}-${manifest.version}.tgz`);

function run(title, command, args, cwd = project) {
  try {
    execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
    console.log(`ok: ${title}`);
  } catch (error) {
    console.error(`FAILED: ${title}\n${error.stdout ?? ''}${error.stderr ?? error.message}`);
    process.exit(1);
  }
}

const tool = (name) => join(root, 'node_modules/.bin', name);
const write = (name, text) => writeFileSync(join(project, name), text);

function typeCheck(title, files, lib = 'es2022', skipLibCheck = false) {
  const strict = ['--strict', '--skipLibCheck', `${skipLibCheck}`, '--target', 'es2022', '--lib', lib];
  const bundler = ['--module', 'esnext', '--moduleResolution', 'bundler', '--noEmit'];
  const both = files.flatMap((file) => [`${file}.mts`, `${file}.cts`]);
  run(`${title} under nodenext`, tool('tsc'), [...strict, '--module', 'nodenext', ...both]);
  run(`${title} under bundler`, tool('tsc'), [...strict, ...bundler, ...files.map((file) => `${file}.mts`)]);
}

/** Writes a module that compiles only if the values that each entry declares are those that it has. */
async function writeExportCheck(file, chosen) {
  const parts = chosen.map(async ({ name, url }, i) => {
    const values = Object.keys(await import(url));
    return `import * as entry${i} from '${name}';
      const values${i}: Record<keyof typeof entry${i}, unknown> = { ${values.map((key) => `${key}: entry${i}.${key}`)} };
      if (Object.values(values${i}).includes(undefined)) throw new Error('${name} lacks an export');`;
  });
  const text = (await Promise.all(parts)).join('\n');
  for (const extension of ['mts', 'cts']) write(`${file}.${extension}`, text);
}

function runBothFormats(title, file) {
  run(`${title} from ESM`, process.execPath, [`${file}.mjs`]);
  run(`${title} from CommonJS`, process.execPath, [`${file}.cjs`]);
}

mkdirSync(project);
run('pack', 'npm', ['pack', '--ignore-scripts', '--pack-destination', folder], root);
run('publint', tool('publint'), ['run', tarball, '--strict']);
run('are the types wrong', tool('attw'), [tarball, '--no-definitely-typed']);

write('package.json', '{ "private": true }');
run('install', 'npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', tarball]);
const installed = readdirSync(join(project, 'node_modules'));
assert.deepEqual(
  installed.filter((name) => !name.startsWith('.')),
  [manifest.name, 'idb'],
);

// The manual is read from the installed package too.
const home = join(project, 'node_modules', manifest.name);
for (const [, target] of readFileSync(join(home, 'README.md'), 'utf8').matchAll(/]\(([\w./-]+)[#)]/g))
  assert.ok(existsSync(join(home, target)), `The README links to ${target}, which is not packed`);

const standalone = entries.filter(({ peer }) => !peer);
for (const name of ['consumer.mts', 'consumer.cts']) {
  copyFileSync(join(import.meta.dirname, 'consumer.ts'), join(project, name));
}
await writeExportCheck('standalone', standalone);
typeCheck('with no peer, compiles', ['consumer', 'standalone']);
runBothFormats('with no peer, a program runs', 'consumer');

// The linter and what it needs are large, and ask nothing of this project, so they are linked and not copied.
const LINTER = ['eslint', 'typescript-eslint', '@typescript-eslint/utils', 'typescript'];
const peers = new Set(Object.keys(manifest.peerDependencies).filter((peer) => !LINTER.includes(peer)));
for (const peer of peers) {
  const source = join(root, 'node_modules', peer);
  cpSync(source, join(project, 'node_modules', peer), { recursive: true });
  for (const name in JSON.parse(readFileSync(join(source, 'package.json'))).dependencies) peers.add(name);
}
const libraries = entries.filter(({ peer }) => !LINTER.includes(peer));
await writeExportCheck('everything', libraries);
typeCheck('with the peers, every entry compiles', ['everything'], 'es2022,dom'); // Redux Toolkit names AbortSignal.
runBothFormats('with the peers, every entry loads', 'everything');

// A library exports its slices and stores with declarations, for which every type in them must have a name.
cpSync(join(root, 'tests/integrations/toolkit/apps'), project, { recursive: true });
copyFileSync(join(import.meta.dirname, 'store.ts'), join(project, 'store.ts'));
run('slices and stores can be declared', tool('tsc'), [
  ...['--strict', '--declaration', '--emitDeclarationOnly', '--target', 'es2022', '--module', 'nodenext'],
  ...['kanban.ts', 'posts.ts', 'store.ts'],
]);

for (const name of LINTER) {
  const link = join(project, 'node_modules', name);
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync(join(root, 'node_modules', name), link, 'junction');
}
for (const extension of ['mts', 'cts']) {
  copyFileSync(join(import.meta.dirname, 'linting.ts'), join(project, `linting.${extension}`));
  write(
    `mistakes.${extension}`,
    `import { List } from 'frostwork';
    const rows = List.of({ done: false });
    rows.pop();
    Object.keys(rows);
    rows.first()!.done = true;`,
  );
}
typeCheck('a lint config compiles', ['linting'], 'es2022,dom', true);
write('tsconfig.json', '{ "compilerOptions": { "module": "nodenext" }, "include": ["mistakes.*"] }');
runBothFormats('the plugin finds mistakes against both sets of declarations', 'linting');
