/** The part of a `node:worker_threads` worker that the pool uses. */
export interface NodeWorker {
  on(event: string, listener: (value: never) => void): void;
  postMessage(message: unknown, transfer: ArrayBuffer[]): void;
  ref(): void;
  unref(): void;
  terminate(): unknown;
}

/** The part of `node:worker_threads` that the pool uses. */
export interface NodeThreads {
  readonly Worker: new (url: URL, options: { execArgv: string[] }) => NodeWorker;
  readonly parentPort: Pick<NodeWorker, 'on' | 'postMessage'>;
}

interface Process {
  readonly versions?: { readonly node?: string };
  /** Set by Electron. Its pages have Web Workers only. */
  readonly type?: string;
  getBuiltinModule?(name: string): unknown;
}

/** A module of Node, Deno and Bun, or undefined in a browser. The name is out of the sight of bundlers. */
export async function nodeModule<Module>(name: string): Promise<Module | undefined> {
  const { process } = globalThis as { process?: Process };
  if (!process?.versions?.node || process.type === 'renderer' || process.type === 'worker') return undefined;
  const specifier = `node:${name}`;
  return (process.getBuiltinModule?.(specifier) ??
    (await import(/* webpackIgnore: true */ /* @vite-ignore */ specifier))) as Module;
}
