// The classes of `Temporal`, each saved as a text from which its own class makes it again.
import { describe } from '../../../support/arguments';
import { damaged, Unloadable } from '../format';

interface TemporalClass {
  new (...fields: number[]): object;
  from(text: string, options: object): object;
}

const CLASS_NAME = /^(?:Instant|Duration|ZonedDateTime|Plain(?:Date|Time|DateTime|YearMonth|MonthDay))$/;

/** A Duration's own text would turn 1,500 milliseconds into 1.5 seconds, so its fields are listed instead. */
const UNITS = 'years months weeks days hours minutes seconds milliseconds microseconds nanoseconds';

const classNamed = (name: string): TemporalClass | undefined =>
  (globalThis as { Temporal?: Record<string, TemporalClass> }).Temporal?.[name];

/** The class of a Temporal value. With no global `Temporal` it has none, since it could not be loaded here. */
export function temporalClassOf(value: object): string | undefined {
  const name = /^\[object Temporal\.(\w+)]$/.exec(Object.prototype.toString.call(value))?.[1] ?? '';
  const type = CLASS_NAME.test(name) && classNamed(name);
  return type && value.constructor.name === type.name ? name : undefined;
}

export function temporalToText(value: object): string {
  const fields = value as Record<string, number> & { toString(): string };
  return temporalClassOf(value) === 'Duration'
    ? UNITS.split(' ')
        .map((unit) => fields[unit])
        .join()
    : fields.toString();
}

export function temporalFromText(name: string, text: string): object {
  if (!CLASS_NAME.test(name)) damaged(`${describe(name)} is not a class of Temporal`);
  const Class = classNamed(name);
  if (!Class)
    throw new Unloadable(
      `The text holds a Temporal.${name}, and this engine has no Temporal: add a global polyfill`,
    );
  // A zone's rules may have changed since. The moment is what was saved, so its offset stands.
  if (name !== 'Duration') return Class.from(text, { offset: 'use' });
  if (!/^(?:-?[\d.e+]+,){9}-?[\d.e+]+$/.test(text))
    damaged(`a Duration must be ten numbers, got ${describe(text)}`);
  return new Class(...text.split(',').map(Number));
}
