export const FROSTWORK = { label: 'frostwork', library: 'frostwork' };
export const IMMUTABLE = { label: 'Immutable.js', library: 'immutable' };
export const FUNKIA = { label: 'list', library: 'list' };
export const HAMT_PLUS = { label: 'hamt_plus', library: 'hamt_plus' };
export const SEEDTACTICS = { label: 'seedtactics', library: 'seedtactics' };
export const EFFECT = { label: 'Effect', library: 'effect' };
export const RIMBU = { label: 'Rimbu', library: 'rimbu' };
export const SORTED_BTREE = { label: 'sorted-btree', library: 'sorted-btree' };
export const IMMER = { label: 'Immer', library: 'immer' };
export const ARRAY = { label: 'Array', library: 'native', limit: true };
export const MAP = { label: 'Map', library: 'native', limit: true };

/** Columns that compare frostwork with itself. A row is told its column's label. */
export const variants = (...labels) => labels.map((label) => ({ ...FROSTWORK, label, variant: label }));

export const producerColumns = (...labels) =>
  labels.map((label) => ({ label, library: 'producers', variant: label }));
