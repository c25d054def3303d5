// What a journal entry of `autosave` holds: the state that all tabs share, and what each tab has of its own.
import { areSameValues } from '../../changes/likeness';
import type { AnyHistory } from '../../features/history/is-history';
import { mapHistories } from '../../features/history/map-histories';
import { kindOf } from '../../support/values';

/** Histories by their paths in the state, as JSON. */
export type Histories = Readonly<Record<string, AnyHistory>>;

export interface TabEntry {
  /** The time of its latest edits that the state includes. It grows with each, whatever the clock does. */
  readonly time: number;
  readonly steps: Histories;
}

export interface Contents {
  /** Each history in it has the steps of whoever edited it last. */
  readonly state: unknown;
  readonly tabs: Readonly<Record<string, TabEntry>>;
}

/** A tab that reloads, or that the browser restores, looks closed for a while. So this many closed ones are kept. */
const CLOSED_TABS = 3;

export function historiesIn(state: unknown): Histories {
  const histories: Record<string, AnyHistory> = {};
  mapHistories(state, (history, path) => (histories[JSON.stringify(path)] = history));
  return histories;
}

/** The state with one tab's steps, and no other's. What has changed since that tab saved comes in as others' changes do. */
export const stateFor = ({ state, tabs }: Contents, tab: string): unknown =>
  mapHistories(state, (history, path) => {
    const own = tabs[tab]?.steps[JSON.stringify(path)];
    const { present } = history;
    if (kindOf(own) !== kindOf(history)) return history.clear();
    if (Object.is(own.present, present)) return own;
    return areSameValues(own.present, present) ? own._change({ present }) : own._takeIn(present);
  });

/** The entries of the tabs that are open, and of the few others that saved last. */
export function withoutClosed(tabs: Contents['tabs'], open: readonly string[]): Contents['tabs'] {
  const closed = Object.keys(tabs).filter((tab) => !open.includes(tab));
  const gone = closed.sort((a, b) => tabs[b].time - tabs[a].time).slice(CLOSED_TABS);
  return Object.fromEntries(Object.entries(tabs).filter(([tab]) => !gone.includes(tab)));
}
