// The draft of a Map or a Set. The elements of a Set are its slots, as the keys of a Map are.
import { ABSENT } from '../../support/values';
import { shallowCopy } from './children';
import { type Callback, OWN, Part, partOf } from './part';

type Native = Map<unknown, unknown> & Set<unknown>;

export class NativePart extends Part<Native> {
  private readonly isMap = this.base instanceof Map;

  override heldAt(key: unknown, version = this.copy): unknown {
    return !version.has(key) ? ABSENT : this.isMap ? version.get(key) : key;
  }

  property(name: string | symbol): unknown {
    const member = this.copy[name as never] as unknown;
    if (typeof member !== 'function' || name === 'constructor') return member;
    return (...args: unknown[]): unknown => this.call(name, args);
  }

  set(_: object, name: string | symbol): boolean {
    throw new TypeError(`Cannot assign to ${String(name)} of a Map or a Set: use its methods`);
  }

  private call(name: string | symbol, args: unknown[]): unknown {
    const latest = this.latest();
    const part = this.isMap ? undefined : partOf(args[0]);
    const key = part && this.cellAt(part.base) === part && latest.has(part.base) ? part.base : args[0];
    switch (name) {
      case 'has':
        return latest.has(key);
      case 'get':
        return this.read(key, latest.get(key));
      case 'getOrInsert':
      case 'getOrInsertComputed':
        if (!latest.has(key)) this.put(key, name === 'getOrInsert' ? args[1] : (args[1] as Callback)(key));
        return this.call('get', args);
      case 'set':
        return this.put(key, args[1]);
      case 'add':
        if (!latest.has(key)) {
          this.noteWrite(key, key, OWN, false);
          this.writable().add(key);
        }
        return this.draft;
      case 'delete':
      case 'clear':
        if (name === 'clear' ? latest.size > 0 : latest.has(key)) this.markModified();
        else if (name === 'delete') return false;
        return this.writable()[name](key);
      case 'forEach':
        for (const [key, value] of this.iterate(true) as Iterable<unknown[]>)
          (args[0] as Callback).call(args[1], value, key, this.draft);
        return undefined;
      case 'keys':
      case 'values':
      case 'entries':
      case Symbol.iterator:
        if (name === 'keys' && this.isMap) return this.writable().keys();
        return this.iterate(name === 'entries' || (name === Symbol.iterator && this.isMap));
      default:
        // The algebra of sets, and what every object has.
        return (shallowCopy(this.draft)[name as never] as Callback)(...args);
    }
  }

  private put(key: unknown, value: unknown): object {
    const held = this.take(key, value);
    if (held !== ABSENT) this.writable().set(key, held);
    return this.draft;
  }

  /** An iteration goes through a copy too, and so sees the writes that are made during it. */
  private *iterate(givesEntries: boolean): Generator {
    for (const [key, held] of this.writable().entries()) {
      this.checkOpen();
      const value = this.read(key, held);
      yield givesEntries ? [this.isMap ? key : value, value] : value;
    }
  }
}
