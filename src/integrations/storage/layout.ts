// The texts that the slots of a log hold (Note [The log]).
import { checksum } from '../../features/serialize/journal/checksum';
import type { Position, Snapshot } from './log';

export const LAYOUT = 2;
const OPENING = '{"autosave":';

/**
 * Stands where release 0.2 looks for a snapshot, whenever that would find none. So a tab of that release fails and asks
 * for an update, where it would start a log that nobody reads, or store the last user's data again after a `clear`.
 */
export const SIGN = `${OPENING}${LAYOUT}}`;

export function damagedStorage(reason: string): never {
  throw new SyntaxError(`autosave: the storage is damaged: ${reason}`);
}

export const isSnapshot = (text: unknown): text is string =>
  typeof text === 'string' && text.startsWith(OPENING);

export function snapshotText({ version, origin, before, lines }: Snapshot, { from, slot }: Position): string {
  const summed = JSON.stringify({ autosave: LAYOUT, version, origin, from, slot, before }).slice(0, -1);
  return [`${summed},"sum":"${checksum(summed)}"}`, ...lines].join('\n');
}

export function readSnapshot(text: unknown): Snapshot & Position {
  if (!isSnapshot(text)) damagedStorage('the snapshot has no header');
  const [header, ...lines] = text.split(/\r?\n/);
  const layout = parseInt(header.slice(OPENING.length));
  if (layout > LAYOUT) {
    throw new RangeError(
      `autosave: the storage has layout ${layout}, and this release reads up to layout ${LAYOUT}: update frostwork`,
    );
  }
  const [, summed, sum] = /^(.*),"sum":"(\w+)"\}$/.exec(header) ?? [];
  if (!summed || checksum(summed) !== sum)
    damagedStorage("the checksum of the snapshot's header does not match");
  if (lines.length < 2) damagedStorage('the snapshot is cut short');
  return { ...(JSON.parse(header) as Snapshot & Position), lines };
}

/** A line names its slot, so that one which is out of place is not taken for that of a rival writer. */
export const lineText = (slot: number, line: string): string => `${slot} ${line}`;

export function readLineIn(slot: number, text: unknown): string {
  const prefix = lineText(slot, '');
  if (typeof text === 'string' && text.startsWith(prefix)) return text.slice(prefix.length);
  const isMissing = text === undefined || parseInt(text as string) > slot;
  damagedStorage(isMissing ? `the line in slot ${slot} is missing` : `slot ${slot} does not hold its line`);
}
