// The oldest versions that docs/guarantees.md promises. Those that can be installed are in this folder's package.json.
import { readFileSync } from 'node:fs';

const installed = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8')).devDependencies;
const minor = (name) => installed[name].split('.', 2).join('.');

export const SAFARI = '15.4';
export const REACT_NATIVE = minor('@react-native/babel-preset');
export const TYPESCRIPT = minor('typescript');
export const REACT = installed.react.split('.')[0];
