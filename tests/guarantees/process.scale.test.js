import { expect, it } from 'vitest';
import { runProbe } from '../support/probe';

it('primitive keys iterate in the same order in every process', async () => {
  const first = await runProbe('order', { flags: ['--hash-seed=1', '--random-seed=1'] });
  const second = await runProbe('order', { flags: ['--hash-seed=2', '--random-seed=2'], args: ['warm'] });
  expect(first.map((order) => new Set(order).size)).toEqual([1007, 1007]);
  expect(second).toEqual(first);
});

it('a List of 10,000,000 builds from a generator within 1.5 times its final memory', async () => {
  const { peak, final, size, last } = await runProbe('generator-memory');
  expect([size, last]).toEqual([10_000_000, 9_999_999]);
  expect(peak / final).toBeGreaterThanOrEqual(1);
  expect(peak / final).toBeLessThan(1.5);
});

it('a collection keeps alive what it holds, and nothing that it dropped', async () => {
  const report = await runProbe('retention');
  expect(report).toHaveLength(20);
  for (const { name, size, alive } of report) expect(alive, name).toBe(size);
});

it('the recent hashes of long keys keep little memory, and no text that a key was cut from', async () => {
  for (const [name, megabytes] of Object.entries(await runProbe('recent-hashes')))
    expect(megabytes, name).toBeLessThan(3);
});

it('200,000 elements pass through every bulk method', async () => {
  expect(await runProbe('bulk')).toEqual(Array(23).fill(200_000));
});

it('a view lets go of old states, old versions and removed elements', async () => {
  expect(await runProbe('view-retention')).toEqual(Array(7).fill([5, 60, 0]));
});

it('a view keeps the runs that are in use, and few others', async () => {
  const { columns, sliders, passing, others, isLoopSteady } = await runProbe('view-memory');
  // The callbacks for an edit to one of 50 columns, after a garbage collection.
  expect(columns).toEqual([50, 50]);
  // Of 60 positions, how many are held.
  expect(sliders).toEqual({ inState: 1, asArgument: 3, inSource: 1, betweenEdits: 5, backAndForth: 4 });
  expect([passing, others, isLoopSteady]).toEqual([[0, 0], 0, true]);
});

it('a journal lets go of the versions that its history has dropped', async () => {
  expect(await runProbe('journal-retention')).toEqual(Array(2).fill([6, 180, 0]));
});

it('the storage entry touches no browser API until a storage is used', async () => {
  expect(await runProbe('storage-on-a-server')).toEqual([
    [],
    ['document', 'indexedDB', 'localStorage'],
    [true, true],
  ]);
});
