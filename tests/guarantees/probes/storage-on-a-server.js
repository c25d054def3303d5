// Which of the browser's globals are touched by importing the storage entry and naming a storage.
const touched = [];
for (const name of [
  'window',
  'document',
  'localStorage',
  'indexedDB',
  'navigator',
  'BroadcastChannel',
  'addEventListener',
])
  Object.defineProperty(globalThis, name, { get: () => void touched.push(name), configurable: true });

const { indexedDbStorage, webStorage } = await import('../../../src/integrations/storage/index');
const storages = [indexedDbStorage('a'), webStorage('a')];
const before = [...touched];
const errors = await Promise.all(storages.map((storage) => storage.read().catch(({ message }) => message)));
console.log(
  JSON.stringify([before, touched.sort(), errors.map((message) => message.endsWith('in the browser only'))]),
);
