// Builds the package when npm installs or packs it. Before version 11, `npm pack` runs this even with `--ignore-scripts`,
// and a build would then take `dist/` away from the checks that run beside the one that packs.
import { execSync } from 'node:child_process';

if (process.env.npm_config_ignore_scripts !== 'true') execSync('npm run build', { stdio: 'inherit' });
