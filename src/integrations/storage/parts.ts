// Keeps every value of a backend under 1 MB, as Android's AsyncStorage stores a larger one and then cannot read it. A long text
// goes into parts under a new random word, and one write of its own key then names them. So it changes whole or not at all.
//
//   <key>             parts <word> <count>
//   <key>.<word>.<i>  A part.
//   loose             `<key> <word> <time>` for all parts that a crash could leave behind. A backend cannot list its keys.
//
// A tab without a lock cannot tell what a crash has left from what another tab is about to name. So it leaves both for a while.
import { damagedStorage } from './layout';
import { randomWord } from './log';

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
/** The milliseconds after which another writer's loose parts are taken to be left from a crash. */
const ABANDONED = 60_000;

export class Parts {
  /** @param prefix What every key begins with. */
  constructor(
    readonly backend: WebStorageBackend,
    private readonly prefix: string,
    private readonly splits: boolean,
  ) {}

  async get(key: string | number): Promise<string | undefined> {
    const text = await this.read(key);
    if (!text?.startsWith('parts ')) return text ?? undefined;
    const [, word, count] = text.split(' ');
    let whole = '';
    for (let i = 0; i < +count; i++) {
      const part = await this.read(`${key}.${word}.${i}`);
      // Another tab may have replaced the text meanwhile.
      if (part == null)
        return text === (await this.read(key))
          ? damagedStorage(`a part of ${key} is missing`)
          : this.get(key);
      whole += part;
    }
    return whole;
  }

  async has(key: string | number): Promise<boolean> {
    return (await this.read(key)) != null;
  }

  /** Removes the key if `text` is `undefined`. */
  async set(key: string | number, text: string | undefined): Promise<void> {
    const word = this.splits && text !== undefined && text.length > PART_LENGTH ? randomWord() : undefined;
    // No other key is written over while it has parts. A value that is too long to be read names none.
    const mayHaveParts = this.splits && (key === 'snapshot' || text === undefined);
    const old = mayHaveParts ? await this.wordAt(key).catch(() => undefined) : undefined;
    if (!word && !old) return void (await this.write(key, text));
    const own = [word, old].flatMap((each) => (each ? `${key} ${each} ${Date.now()}` : []));
    await this.write('loose', [...(await this.sweep(false)), ...own].join());
    try {
      let count = 0;
      for (let start = 0, end; word && start < text!.length; start = end) {
        end = start + PART_LENGTH;
        // Half of a surrogate pair would not survive UTF-8.
        if (text!.codePointAt(end - 1)! > 0xffff) end--;
        await this.write(`${key}.${word}.${count++}`, text!.slice(start, end));
      }
      if (word && !(await this.has(`${key}.${word}.0`)))
        throw new Error('autosave: a write has taken so long that another tab has removed it');
      await this.write(key, word ? `parts ${word} ${count}` : text);
    } finally {
      await this.sweep(false, own);
    }
  }

  /** Removes the loose parts that are `own` or abandoned, or all of them, and gives the entries that are left. */
  async sweep(takesAll: boolean, own: string[] = []): Promise<string[]> {
    const loose = (this.splits && (await this.read('loose'))?.split(',')) || [];
    const left: string[] = [];
    for (const entry of new Set([...loose, ...own])) {
      const [key, word, time] = entry.split(' ');
      if (!takesAll && !own.includes(entry) && Math.abs(Date.now() - +time) < ABANDONED) left.push(entry);
      else if (word !== (await this.wordAt(key))) await this.removeParts(`${key}.${word}`);
    }
    if (left.length < loose.length) await this.write('loose', left.join() || undefined);
    return left;
  }

  /** From the last down, so that a crash leaves no gap. */
  private async removeParts(stem: string): Promise<void> {
    let count = 0;
    while (await this.has(`${stem}.${count}`)) count++;
    while (count-- > 0) await this.write(`${stem}.${count}`, undefined);
  }

  private async wordAt(key: string | number): Promise<string | undefined> {
    return /^parts (\w+) /.exec((await this.read(key)) ?? '')?.[1];
  }

  private read(key: string | number): ReturnType<WebStorageBackend['getItem']> {
    return this.backend.getItem(this.prefix + key);
  }

  private write(key: string | number, text: string | undefined): unknown {
    const { backend, prefix } = this;
    return text === undefined ? backend.removeItem(prefix + key) : backend.setItem(prefix + key, text);
  }
}
