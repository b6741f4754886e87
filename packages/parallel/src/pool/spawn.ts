// The ways to start a worker, for every runtime and bundle. start.ts tries them in turn.
import type { NodeThreads } from '../node-threads.ts';
import { type Greeting, type Reply, type Request, WORKER_NAME } from '../worker/protocol.ts';

/** A worker of any runtime. */
export interface Thread {
  post(request: Request, transfer: ArrayBuffer[]): void;
  /** Whether the thread keeps the process alive. */
  hold(held: boolean): void;
  stop(): void;
}

/** Takes the events of a worker from its creation on. */
export interface Events {
  message(reply: Greeting | Reply): void;
  error(cause: unknown): void;
}

/** One way to start a worker. It may throw, or report an error event later. */
export type Way = (events: Events) => Promise<Thread>;

const workerSource = async () => (await import('virtual:worker-source')).source;

export function nodeWays({ Worker: NodeWorker }: NodeThreads): Way[] {
  function start(url: URL, events: Events): Thread {
    // The parent's flags, such as --input-type and loaders, are not meant for this script.
    const worker = new NodeWorker(url, { execArgv: [] });
    worker.on('message', events.message);
    worker.on('error', events.error);
    worker.on('messageerror', events.error);
    worker.on('exit', (code) => events.error(new Error(`The worker exited with code ${code}.`)));
    return {
      post: (request, transfer) => worker.postMessage(request, transfer),
      hold: (held) => (held ? worker.ref() : worker.unref()),
      stop: () => worker.terminate(),
    };
  }
  // Bundlers must not see a literal here, or they would emit the file a second time, as an asset.
  const beside = (name: string, base: string) => new URL(`./${name}.js`, base);
  return [
    async (events) => start(beside(WORKER_NAME, import.meta.url), events),
    async (events) => start(new URL(`data:text/javascript,${encodeURIComponent(await workerSource())}`), events),
  ];
}

export function webWays(): Way[] {
  function wrap(worker: Worker, events: Events): Thread {
    worker.onmessage = ({ data }) => events.message(data);
    worker.onmessageerror = events.error;
    worker.onerror = (event) => {
      event.preventDefault();
      events.error(new Error(event.message ?? 'The worker script did not load.'));
    };
    return {
      post: (request, transfer) => worker.postMessage(request, transfer),
      hold() {},
      stop: () => worker.terminate(),
    };
  }
  const options = { type: 'module', name: WORKER_NAME } as const;
  let blobUrl: string | undefined;
  return [
    // Vite and webpack look for exactly this expression.
    async (events) => wrap(new Worker(new URL('./bitonic-worker.js', import.meta.url), { type: 'module' }), events),
    async (events) => {
      const { chunkUrl } = await import('../worker/chunk.ts');
      // A worker must never run the application's own code.
      if (chunkUrl === import.meta.url) throw new Error('The bundle is not split into chunks.');
      return wrap(new Worker(chunkUrl, options), events);
    },
    async (events) => {
      blobUrl ??= URL.createObjectURL(new Blob([await workerSource()], { type: 'text/javascript' }));
      return wrap(new Worker(blobUrl, options), events);
    },
  ];
}
