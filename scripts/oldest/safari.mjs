// What the oldest Safari has, by MDN's compatibility data and by esbuild's.
import { createRequire } from 'node:module';
import { transformSync } from 'esbuild';
import { SAFARI } from './versions.mjs';

const { api, javascript } = createRequire(import.meta.url)('@mdn/browser-compat-data');

function isSupported(feature) {
  return ['safari', 'safari_ios'].every((browser) =>
    [feature.__compat.support[browser]].flat().some(({ version_added: since, version_removed, flags }) => {
      const version = /^≤?([\d.]+)$/.exec(since)?.[1];
      return (
        version && !version_removed && !flags && version.localeCompare(SAFARI, 'en', { numeric: true }) <= 0
      );
    }),
  );
}

/** Every member of the language's built-ins, whether Safari has it or not. */
export const members = Object.entries(javascript.builtins).flatMap(([owner, features]) =>
  Object.entries(features)
    .filter(([name, feature]) => /^[a-z]\w*$/.test(name) && feature.__compat)
    .map(([name, feature]) => ({ owner, name, isInSafari: isSupported(feature) })),
);

/** Whether Safari has a global such as `atob`, or a member of one such as `Object.hasOwn`. */
export function hasGlobal(path) {
  const [name, member] = path.split('.');
  const owner = javascript.builtins[name] ?? api[name];
  if (!owner) return false;
  // The data leaves out what every function has, such as `prototype` and `call`.
  return isSupported(owner[member]?.__compat ? owner[member] : owner);
}

/** Whether Safari can parse `code`. If not, esbuild has to rewrite it, as it does a regular expression that is too new. */
export function parses(code) {
  const print = (target) => transformSync(code, { target, logLevel: 'silent' }).code;
  return print([`safari${SAFARI}`, `ios${SAFARI}`]) === print('esnext');
}
