// Keeps every value of a backend under 1 MB, as Android's AsyncStorage stores a larger one and then cannot read it. A long text
// goes into parts under a new random word, and one write of its own key then names them. So it changes whole or not at all.
//
//   <key>             parts <word> <count>
//   <key>.<word>.<i>  A part.
//   loose             `<key> <word>` for all parts that a crash could leave behind. A backend cannot list its keys.
import { damagedStorage, randomWord } from './log';

/** What `webStorage` needs. Each method may give a promise, as those of React Native's AsyncStorage do. */
export interface WebStorageBackend {
  /** The text under `key`, or `null` or `undefined` if there is none. */
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>;
  /** Stores the whole text, or fails and leaves the key as it was. */
  setItem(key: string, value: string): unknown;
  /** Removes the key, if it is there. */
  removeItem(key: string): unknown;
}

/** A UTF-16 code unit takes up to three bytes. */
const PART_LENGTH = 330_000;
const NAMED = /^parts (\w+) (\d+)$/;

export class Parts {
  /** @param prefix What every key begins with. */
  constructor(
    private readonly backend: WebStorageBackend,
    readonly prefix: string,
    private readonly splits: boolean,
  ) {}

  async get(key: string | number): Promise<string | undefined> {
    const text = await this.read(key);
    const [, word, count] = NAMED.exec(text ?? '') ?? [];
    if (!word) return text;
    let whole = '';
    for (let i = 0; i < +count; i++)
      whole += (await this.read(`${key}.${word}.${i}`)) ?? damagedStorage(`a part of ${key} is missing`);
    return whole;
  }

  async has(key: string | number): Promise<boolean> {
    return (await this.read(key)) !== undefined;
  }

  /** Removes the key if `text` is `undefined`. @param isNew Whether the key is known to have no parts. */
  async set(key: string | number, text: string | undefined, isNew = false): Promise<void> {
    const word = this.splits && text !== undefined && text.length > PART_LENGTH ? randomWord() : undefined;
    const old = this.splits && !isNew ? await this.wordAt(key) : undefined;
    if (!word && !old) return void (await this.write(key, text));
    await this.sweep();
    await this.write('loose', [word, old].flatMap((each) => (each ? `${key} ${each}` : [])).join());
    try {
      let count = 0;
      for (let start = 0, end; word && start < text!.length; start = end) {
        end = start + PART_LENGTH;
        // Half of a surrogate pair would not survive UTF-8.
        if (text!.codePointAt(end - 1)! > 0xffff) end--;
        await this.write(`${key}.${word}.${count++}`, text!.slice(start, end));
      }
      await this.write(key, word ? `parts ${word} ${count}` : text);
    } finally {
      await this.sweep();
    }
  }

  /** Removes the parts that no key names, from the last down, so that a crash leaves no gap. */
  async sweep(): Promise<void> {
    const loose = this.splits ? await this.read('loose') : undefined;
    if (loose === undefined) return;
    for (const [key, word] of loose.split(',').map((pair) => pair.split(' '))) {
      if (word === NAMED.exec((await this.read(key)) ?? '')?.[1]) continue;
      let count = 0;
      while (await this.has(`${key}.${word}.${count}`)) count++;
      while (count-- > 0) await this.write(`${key}.${word}.${count}`, undefined);
    }
    await this.write('loose', undefined);
  }

  /** A value that is too long to be read names no parts. */
  private async wordAt(key: string | number): Promise<string | undefined> {
    return NAMED.exec((await this.read(key).catch(() => undefined)) ?? '')?.[1];
  }

  private async read(key: string | number): Promise<string | undefined> {
    return (await this.backend.getItem(this.prefix + key)) ?? undefined;
  }

  private write(key: string | number, text: string | undefined): unknown {
    const { backend, prefix } = this;
    return text === undefined ? backend.removeItem(prefix + key) : backend.setItem(prefix + key, text);
  }
}
