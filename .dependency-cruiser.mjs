// Keeps the imports of src/ pointing one way. docs/architecture.md explains the layers.

/** From the bottom. A layer may import from those below it. */
const LAYERS = [
  'support',
  'equality',
  'trees',
  'collections',
  'changes',
  'features',
  'index.ts',
  'integrations',
];

/** Within a layer, each folder may import what is listed for `all`, and what is listed for itself. */
const BUILT_ON = {
  trees: { all: ['nodes', 'counted'], 'order-tree': ['btree', 'hamt'], 'sorted-tree': ['btree'] },
  collections: { all: ['base', 'keyed'], sets: ['dictionary', 'ordered-dictionary', 'sorted-dictionary'] },
  features: {
    all: ['history'],
    convert: ['paths'],
    combine: ['paths'],
    diff: ['combine'],
    drafts: ['merge'],
    merge: ['combine', 'diff'],
    serialize: ['combine', 'diff', 'merge'],
  },
  'features/serialize': { all: ['values'], journal: ['records'], tags: ['records'] },
};

/** The only files above the collections that make one out of nothing, and so import its class. */
const MAKERS = [
  'timeline',
  '(undo|shared)-history',
  'shared-undoable',
  'from-js',
  'group-by',
  'key-by',
  'values/kinds',
  'views/(rows|sort-by|join)',
  'entity-adapter',
  'changes/columns',
];

const anyOf = (names) => `(${names.join('|')})`;
const rule = (name, from, to) => ({ name, severity: 'error', from, to });

const siblingRules = Object.entries(BUILT_ON).flatMap(([layer, { all, ...own }]) =>
  [...Object.entries(own), [`(?!${anyOf(Object.keys(own))}/)[^/]+`, []]].map(([folder, more]) =>
    rule(
      'not-built-on',
      { path: `^src/${layer}/(${folder})/` },
      { path: `^src/${layer}/[^/]+/`, pathNot: `^src/${layer}/${anyOf(['$1', ...all, ...more])}/` },
    ),
  ),
);

export default {
  forbidden: [
    rule('no-layer', { path: '^src/' }, { path: `^src/(?!${anyOf(LAYERS)}(/|$))` }),
    ...LAYERS.slice(0, -1).map((layer, i) =>
      rule('higher-layer', { path: `^src/${layer}` }, { path: `^src/${anyOf(LAYERS.slice(i + 1))}` }),
    ),
    ...siblingRules,
    rule('package-outside-integrations', { path: '^src/(?!integrations/)' }, { pathNot: '^src/' }),
    rule(
      'feature-knows-a-kind',
      { path: '^src/(changes|features|integrations)/', pathNot: `/${anyOf(MAKERS)}\\.ts$` },
      { path: '^src/collections/(?!base/|keyed/)[^/]+/', dependencyTypesNot: ['type-only'] },
    ),
    // What differs between two versions comes from `changes/`. Sorting positions reads no node.
    rule(
      'feature-reads-nodes',
      { path: '^src/(features|integrations)/' },
      { path: '^src/trees/', pathNot: '/sorted-tree/sort\\.ts$' },
    ),
    rule('cycle', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
    // A builder names the type of its snapshot, which imports the builder in turn.
    rule('cycle-of-types', {}, { circular: true, viaOnly: { pathNot: '-builder\\.ts$' } }),
  ],
  options: { tsPreCompilationDeps: true, doNotFollow: { path: 'node_modules' } },
};
