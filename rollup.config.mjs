import { existsSync, rmSync } from 'node:fs';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';

const integrations = ['immer', 'redux', 'react', 'serialize', 'testing'];
const input = Object.fromEntries(
  [
    ['index', 'src/index.ts'],
    ...integrations.map((name) => [name, `src/integrations/${name}/index.ts`]),
  ].filter(([, file]) => existsSync(file)),
);
const external = (id) => /^[@a-z]/.test(id) && !id.startsWith('src/') && !/^[a-z]:[\\/]/i.test(id);

// All entries are built together, so that they share one copy of the classes.
const output = (format, extension) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `shared/[name].${extension}`,
  generatedCode: 'es2015',
  minifyInternalExports: false,
});

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input,
    external,
    plugins: [typescript({ noEmit: false, outDir: 'dist' })],
    output: [output('es', 'js'), output('cjs', 'cjs')],
  },
  { input, external, plugins: [dts()], output: [output('es', 'd.ts'), output('es', 'd.cts')] },
];
