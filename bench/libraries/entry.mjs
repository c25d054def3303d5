/** Loads an entry point of the build that is being measured, such as `'immer'`. */
export const importEntry = (name) => import(new URL(`${name}.js`, process.env.FROSTWORK_MAIN));
