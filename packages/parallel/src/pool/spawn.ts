// Starts a worker in any runtime and from any bundle.
import { SortError } from '@bitonic/keys';
import { type NodeThreads, nodeModule } from '../node-threads.ts';
import { type Greeting, type Reply, type Request, WORKER_NAME } from '../worker/protocol.ts';

export interface Thread {
  post(request: Request, transfer: ArrayBuffer[]): void;
  /** Whether the thread keeps the process alive. */
  hold(held: boolean): void;
  stop(): void;
}

export interface Listener {
  reply(reply: Reply): void;
  died(cause: unknown): void;
}

interface Events {
  message(reply: Greeting | Reply): void;
  error(cause: unknown): void;
}

/** One way to start a worker. It may throw, or report an error event later. */
type Way = (events: Events) => Promise<Thread>;

const workerSource = async () => (await import('virtual:worker-source')).source;

function nodeWays({ Worker: NodeWorker }: NodeThreads): Way[] {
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

function webWays(): Way[] {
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

/** Resolves once the worker is ready. From then on its events go to `listener`. */
async function startBy(way: Way, listener: Listener): Promise<Thread & Greeting> {
  let ready = false;
  let events!: Events;
  const readiness = new Promise<Greeting | { cause: unknown }>((resolve) => {
    events = {
      message(reply) {
        if (!('simd' in reply)) return listener.reply(reply);
        ready = true;
        resolve(reply);
      },
      error: (cause) => (ready ? listener.died(cause) : resolve({ cause })),
    };
  });
  const thread = await way(events);
  const outcome = await readiness;
  if ('simd' in outcome) return { ...thread, ...outcome };
  thread.stop();
  throw outcome.cause;
}

let ways: Promise<Way[]> | undefined;
let workingWay: Way | undefined;

/** Starts a worker by the way that worked last, or else by the first that works now. */
export async function spawn(listener: Listener): Promise<Thread & Greeting> {
  ways ??= nodeModule<NodeThreads>('worker_threads').then((threads) => (threads ? nodeWays(threads) : webWays()));
  const causes: unknown[] = [];
  for (const way of workingWay ? [workingWay] : await ways) {
    try {
      const thread = await startBy(way, listener);
      workingWay = way;
      return thread;
    } catch (cause) {
      causes.push(cause);
    }
  }
  workingWay = undefined;
  throw new SortError(
    'no-workers',
    'Could not start a worker. On a page whose Content-Security-Policy refuses blob: workers, let the bundler split ' +
      'code (esbuild --format=esm --splitting), or serve @bitonic/parallel/bitonic-worker.js beside the ES module bundle.',
    { cause: new AggregateError(causes, 'Every way of starting a worker failed.') },
  );
}

/** Whether it is known how workers start here. Until it is, start one alone, so that only one tries each way. */
export function knowsHowToSpawn(): boolean {
  return workingWay !== undefined;
}
