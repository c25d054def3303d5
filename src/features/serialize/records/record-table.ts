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

/** Finished records. They become text a batch at a time, so that the garbage collector need not move them about. */
export class RecordTable {
  /** The position of the next record. */
  next = 0;
  private text = '';
  private batch: SavedRecord[] = [];

  add(record: SavedRecord): number {
    if (this.batch.push(record) === BATCH) this.flush();
    return this.next++;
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
