import { isObject } from '../../support/arguments';
import { isDraft } from '../../support/is-draft';
import { setOwn } from '../../support/own-property';
import { type AnyHistory, isHistory } from '../history/is-history';
import { haveSameParts, partsOf } from './copy-tracker';
import { isUntouched } from './immer-state';
import { type Fields, FOREIGN, type Pass, type Scope, Tracker, trackerOf } from './tracker';

/** The values to settle first, and how to make the whole from what they become. */
type Plan = [parts: unknown[], build: (settled: unknown[]) => unknown];

/** A value that the recipe gets back as it is, but that may hold drafts: a history, or another recipe's draft. */
export class Held extends Tracker {
  private build: () => unknown = undefined!;

  override get isVolatile(): boolean {
    return true;
  }

  createDraft(): object {
    return this.base;
  }

  open(pass: Pass): void {
    const [parts, build] = planFor(this.base, this.scope);
    const trackers = parts.map((part) => pass.find(part, FOREIGN, this));
    this.build = () => build(parts.map((part, i) => trackers[i]?.value ?? part));
  }

  close(): unknown {
    return this.build();
  }
}

const itself = (value: unknown): Plan => [[], () => value];

function planFor(value: object, scope: Scope): Plan {
  const other = trackerOf(value);
  if (other) {
    other.checkLive();
    return scope.outer && other.scope.nests
      ? itself(value)
      : [[other.scope.snapshot(value)], ([settled]) => settled];
  }
  if (isDraft(value)) return planForImmerDraft(value as Fields, scope);
  return isHistory(value) ? planForHistory(value) : [[value], ([settled]) => settled];
}

/**
 * Reads the draft as any code could, and takes `original` only as a hint of what has not changed. So it may be from any
 * copy of Immer. Immer's `current` would not do: it looks into no collection, and copies too much.
 */
function planForImmerDraft(draft: Fields, { immer, reached }: Scope): Plan {
  const before = Object(immer.original(draft)) as Fields;
  if (isUntouched(immer, draft)) return isDraft(before) ? [[before], ([settled]) => settled] : itself(before);
  const keep = (now: unknown): unknown =>
    Reflect.getPrototypeOf(before) === Reflect.getPrototypeOf(now as object) &&
    haveSameParts(partsOf(before), partsOf(now as object))
      ? before
      : now;
  if (draft instanceof Map || draft instanceof Set)
    return [[draft instanceof Map ? new Map(draft) : new Set(draft)], ([settled]) => keep(settled)];
  const copy = (Array.isArray(draft) ? [] : Object.create(Reflect.getPrototypeOf(draft))) as Fields;
  const keys = Reflect.ownKeys(draft);
  for (const key of keys) {
    // Reading the property itself would draft its value.
    const value: unknown = Reflect.getOwnPropertyDescriptor(draft, key)!.value;
    if (key === 'length' && Array.isArray(copy)) copy.length = value as number;
    else setOwn(copy, key, value);
  }
  const changed = keys.filter(
    (key) => isObject(copy[key]) && (copy[key] !== before[key] || isDraft(copy[key])),
  );
  for (const key of changed) if (!isDraft(before)) reached.push(before[key]);
  return [
    changed.map((key) => copy[key]),
    (settled) => (changed.forEach((key, i) => (copy[key] = settled[i])), keep(copy)),
  ];
}

function planForHistory(history: AnyHistory): Plan {
  const parts: Parameters<typeof history._with> = [
    history.past,
    history.present,
    history.future,
    history._group,
  ];
  return [
    parts,
    (settled) => (haveSameParts(settled, parts) ? history : history._with(...(settled as typeof parts))),
  ];
}
