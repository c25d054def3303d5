// What tsd cannot say: that no published declaration holds `any`, a hidden member or a tree node.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const ts = createRequire(import.meta.url)('typescript');
const dist = new URL('../dist/', import.meta.url);
const TREE_NODE = /Node$|Leaf$|Branch$|^(Chain|Counted|Trie|Collision|Order$|LeafBuffer)/;

function faultOf(node) {
  if (node.kind === ts.SyntaxKind.AnyKeyword) return 'any';
  const name = node.name?.getText();
  if (ts.isClassElement(node) || ts.isTypeElement(node)) {
    if (/^[_#]/.test(name ?? '')) return `internal member ${name}`;
    // A private member is declared without its type, and Immer's Draft drops it.
    if (name && !node.type && !ts.isSetAccessor(node)) return `untyped member ${name}`;
  }
  const declaresType =
    ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isClassDeclaration(node);
  return declaresType && TREE_NODE.test(name) ? `tree node ${name}` : undefined;
}

function faultsIn(text) {
  const faults = [];
  (function visit(node) {
    const fault = faultOf(node);
    if (fault) faults.push(fault);
    ts.forEachChild(node, visit);
  })(ts.createSourceFile('file.d.ts', text, ts.ScriptTarget.Latest, true));
  return faults;
}

// The scan must see each kind of fault.
assert.deepEqual(faultsIn('type Leaf = any[]; declare class A { _root: 1; private b; }'), [
  'tree node Leaf',
  'any',
  'internal member _root',
  'untyped member b',
]);

const files = readdirSync(dist, { recursive: true }).filter((file) => /\.d\.c?ts$/.test(file));
assert.ok(files.includes('index.d.ts'), 'dist/index.d.ts is missing: run `npm run build`');
const faults = files.flatMap((file) =>
  faultsIn(readFileSync(new URL(file, dist), 'utf8')).map((fault) => `${file}: ${fault}`),
);
assert.deepEqual(faults, []);
