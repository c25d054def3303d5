// Fails unless docs/reference is what the TSDoc gives today.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

function pagesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.md'));
  return new Map(names.map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}

const folder = mkdtempSync(join(tmpdir(), 'frostwork-reference-'));
try {
  execFileSync('npx', ['typedoc', '--out', folder], { stdio: 'inherit' });
  const [fresh, committed] = [folder, 'docs/reference'].map(pagesIn);
  const stale = [...new Set([...fresh.keys(), ...committed.keys()])].filter(
    (name) => fresh.get(name) !== committed.get(name),
  );
  if (stale.length > 0) {
    console.error(`The reference is out of date: run npm run docs. These pages differ: ${stale.join(', ')}`);
    process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}
