// Note [The recipe's own objects]
// An object that the recipe has put in is handed back as it is, so we see nothing of what is done with it. A collection in it
// would not be a draft, and its `push` would be lost. So before the object goes out, drafts are planted in it, in the place
// of whatever cannot be written. That takes a search at every read, since the recipe may have added a collection meanwhile.
// A large object that is read again and again goes out behind a proxy instead, which plants only what is read through it.
import { isDraftable, isWritable } from '../../support/draftable';
import { DRAFT, IMMER_STATE, isDraft } from '../../support/is-draft';
import { forEachChild, setChild } from './children';
import { FieldsPart } from './fields';
import { type Callback, partOf, type Scope } from './part';

/** A search of this many children is never worth a proxy. */
const FEW = 32;
/** The searches of one object may take this many steps, and eight times its size, in all. */
const ALLOWANCE = 10_000;

export class OwnObjects {
  private readonly planted = new Set<object>();
  /** What the searches of each object that has been handed back have cost. */
  readonly stepsSpent = new Map<object, number>();
  private readonly proxies = new Map<object, object>();

  constructor(private readonly scope: Scope) {}

  handBack(value: object): object {
    const proxy = this.proxies.get(value);
    if (proxy) return proxy;
    const steps = this.search(value);
    const spent = (this.stepsSpent.get(value) ?? 0) + steps;
    this.stepsSpent.set(value, spent);
    if (steps > FEW && spent > ALLOWANCE + 8 * steps) this.proxies.set(value, this.proxyOf(value));
    return value;
  }

  /** Takes the drafts out of the objects that have not ended up in the result. */
  weed(): void {
    for (const holder of this.planted) {
      forEachChild(holder, (child, key) => {
        if (partOf(child)?.scope === this.scope) setChild(holder, key, this.scope.snapshot(child));
      });
    }
  }

  private search(root: object): number {
    let steps = 0;
    const holders = new Set<object>();
    const visit = (holder: object): void => {
      // The elements of a Set are known by their identity, so they stay.
      if (holder instanceof Set || isDraft(holder) || !isDraftable(holder)) return;
      forEachChild(holder, (child, key) => {
        steps++;
        if (typeof child === 'object' && child && this.plant(holder, key, child) === child)
          holders.add(child);
      });
    };
    visit(root);
    holders.forEach((holder) => Object.isFrozen(holder) || visit(holder));
    return steps;
  }

  private plant(holder: object, key: unknown, child: object): object {
    const draft = !isWritable(child) && this.scope.lend(child, undefined, true)?.draft;
    if (!draft) return child;
    this.planted.add(holder);
    setChild(holder, key, draft);
    return draft;
  }

  private proxyOf(own: object): object {
    // It gives the proxy its brands, by which the proxy is taken out of the result.
    const part = new FieldsPart(this.scope, own as never, undefined, true);
    const read = (key: unknown, child: unknown): unknown =>
      typeof child === 'object' && child ? this.handBack(this.plant(own, key, child)) : child;
    const get = (_: object, key: string | symbol): unknown => {
      if (key === DRAFT || key === IMMER_STATE) return part.get(own, key, own);
      const value = own[key as never] as unknown;
      if (!(own instanceof Map) || typeof value !== 'function' || key === 'constructor')
        return Object.hasOwn(own, key) ? read(key, value) : value;
      if (key === 'get') return (slot: unknown) => read(slot, own.get(slot));
      if (!/^(has|set|delete)$/.test(String(key))) this.search(own);
      return (value as Callback).bind(own);
    };
    return (part.proxy = new Proxy(own, { get }));
  }
}
