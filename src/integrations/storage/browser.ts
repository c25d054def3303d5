// The little that this entry uses of a browser. The source is compiled without the DOM's types, so that no other entry can
// come to need one. Whatever is optional here is missing on some server, worker or phone.

export interface Events {
  addEventListener?(type: string, listener: (event: { key?: string | null }) => void): void;
  removeEventListener?(type: string, listener: (event: { key?: string | null }) => void): void;
}

export interface Request<Result = unknown> {
  readonly result: Result;
  readonly error: Error | null;
}

export interface Table {
  getAll(range: unknown): Request;
  getAllKeys(range: unknown, count?: number): Request;
  add(value: unknown, key: unknown): Request;
  delete(range: unknown): Request;
  clear(): Request;
}

type Handlers<Name extends string> = Record<`on${Name}`, ((event: unknown) => void) | null>;

export interface Database extends Handlers<'versionchange'> {
  createObjectStore(name: string): unknown;
  transaction(
    table: string,
    mode: string,
    options: object,
  ): Handlers<'complete' | 'abort'> & {
    readonly error: Error | null;
    objectStore(name: string): Table;
    commit?(): void;
  };
  close(): void;
}

export interface Locks {
  request<T>(name: string, options: object, action: () => Promise<T>): Promise<T>;
  query(): Promise<{ held: { name: string }[] }>;
}

export interface Channel extends Handlers<'message'> {
  postMessage(message: unknown): void;
  close(): void;
  /** On Node, an open channel would keep the process from ending. */
  unref?(): void;
}

interface Browser extends Events {
  readonly indexedDB?: {
    open(name: string, version: number): Request<Database> & Handlers<'upgradeneeded' | 'success' | 'error'>;
  };
  readonly IDBKeyRange: { bound(from: number, to: number): unknown };
  readonly localStorage?: unknown;
  readonly navigator?: { readonly locks?: Locks };
  readonly document?: Events & { readonly visibilityState?: string };
  readonly BroadcastChannel?: new (name: string) => Channel;
  readonly AbortController: new () => { readonly signal: { readonly aborted: boolean }; abort(): void };
  setTimeout(action: () => void, delay: number): unknown;
  clearTimeout(timer: unknown): void;
}

export const browser = globalThis as unknown as Browser;

export const pause = (delay: number): Promise<void> =>
  new Promise((resolve) => browser.setTimeout(resolve, delay));

/** Gives the function that stops listening. */
export function listen(
  target: Events | undefined,
  type: string,
  listener: (event: { key?: string | null }) => void,
): () => void {
  target?.addEventListener?.(type, listener);
  return () => target?.removeEventListener?.(type, listener);
}
