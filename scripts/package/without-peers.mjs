// esbuild's options for a bundle that leaves out the peers, and is otherwise what an application gets.
import * as toolkit from '@reduxjs/toolkit';
import { manifest } from './entries.mjs';

const NAME = '@reduxjs/toolkit';

/** An application bundles Redux Toolkit, and so knows its names. Without them, an `export *` of it keeps all our exports alive. */
const namesOfToolkit = {
  name: 'names-of-toolkit',
  setup(build) {
    build.onResolve({ filter: /^@reduxjs\/toolkit$/ }, ({ namespace }) =>
      namespace === 'names' ? { external: true, sideEffects: false } : { path: NAME, namespace: 'names' },
    );
    build.onLoad({ filter: /./, namespace: 'names' }, () => ({
      contents: `import * as all from '${NAME}';${Object.keys(toolkit)
        .map((name) => `export const ${name} = all.${name}`)
        .join(';')}`,
    }));
  },
};

export const WITHOUT_PEERS = {
  external: Object.keys({ ...manifest.peerDependencies, ...manifest.devDependencies }).filter(
    (name) => name !== NAME,
  ),
  plugins: [namesOfToolkit],
};
