import type { SavedRecord } from '../format';

/** What could end a script element or open a comment in it, what XHTML reads, and the two odd line breaks. */
const UNSAFE_IN_HTML = /[<>&\u2028\u2029]/g;
const UNSAFE_CHARACTERS = ['<', '>', '&', '\u2028', '\u2029'];

/** JSON that is safe inside a `<script>` element. */
export function toSafeJson(value: unknown): string {
  const text = JSON.stringify(value);
  // Five searches for one character are several times as quick as one for any of them.
  if (!UNSAFE_CHARACTERS.some((character) => text.includes(character))) return text;
  return text.replace(UNSAFE_IN_HTML, (found) => '\\u' + found.charCodeAt(0).toString(16).padStart(4, '0'));
}

const BATCH = 512;

/** A list of keys, as a node of a trie. Most are followed by only one key, which is then found without a search. */
class Shape {
  /** That of the first record with these keys. */
  position = -1;
  private first: Shape | undefined = undefined;
  private others: Map<string, Shape> | undefined = undefined;

  constructor(private readonly key: string) {}

  with(key: string): Shape {
    if ((this.first ??= new Shape(key)).key === key) return this.first;
    this.others ??= new Map();
    return this.others.get(key) ?? this.others.set(key, new Shape(key)).get(key)!;
  }
}

/** Finished records. They become text a batch at a time, so that the garbage collector need not move them about. */
export class RecordTable {
  /** The position of the next record. */
  next = 0;
  /** The object that was added last, with its values from slot 1 on. */
  readonly latest = { position: -2, keys: [] as string[], values: [] as unknown[] };
  private text = '';
  private batch: SavedRecord[] = [];
  private readonly shapes = new Shape('');

  add(record: SavedRecord): number {
    if (this.batch.push(record) === BATCH) this.flush();
    return this.next++;
  }

  /** `record` has the object's type and its values. Only the first object with these keys spells them, and later ones refer to it. */
  addObject(record: SavedRecord, keys: string[]): number {
    this.latest.position = this.next;
    this.latest.keys = keys;
    this.latest.values = record;
    let shape = this.shapes.with(record[0] as string);
    for (const key of keys) shape = shape.with(key);
    if (shape.position >= 0) {
      record[0] = shape.position;
      return this.add(record);
    }
    const first: SavedRecord = [record[0]];
    for (let i = 0; i < keys.length; i++) first.push(keys[i], record[i + 1]);
    return (shape.position = this.add(first));
  }

  /** The cell of a field of the object that was added last. */
  latestCell(field: string): unknown {
    const index = this.latest.keys.indexOf(field);
    return index < 0 ? undefined : this.latest.values[index + 1];
  }

  toText(): string {
    if (this.batch.length > 0) this.flush();
    return `[${this.text}]`;
  }

  private flush(): void {
    this.text += (this.text && ',') + toSafeJson(this.batch).slice(1, -1);
    this.batch = [];
  }
}
