// The three `produce` functions. Each freezes its result.
import { importEntry } from './entry.mjs';

export const producers = {
  frostwork: async () => ({ ...(await importEntry('index')), ...(await importEntry('immer')) }),
  async Immer() {
    const { enableMapSet, current, produce } = await import('immer');
    enableMapSet();
    return { current, produce };
  },
  async Mutative() {
    const { create } = await import('mutative');
    return { produce: (base, recipe) => create(base, recipe, { enableAutoFreeze: true }) };
  },
};
