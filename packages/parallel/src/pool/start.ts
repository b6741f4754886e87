// Finds a way of starting workers that works here, and says why if there is none.
import { SortError } from '@bitonic/keys';
import { freeAddressBytes, type NodeFiles } from '@bitonic/wasm/internal';
import { type NodeThreads, nodeModule } from '../node-threads.ts';
import { pack, unpack } from '../worker/packing.ts';
import type { Greeting, Reply } from '../worker/protocol.ts';
import { type Events, nodeWays, type Thread, type Way, webWays } from './spawn.ts';
import { WORKER_ADDRESS_BYTES } from './tuning.ts';

/** Takes the events of a worker that has started. */
export interface Listener {
  reply(reply: Reply): void;
  died(cause: unknown): void;
}

let ways: Way[] | undefined;
let workingWay: Way | undefined;
let addressesCapped = false;

/** Throws unless there is room for one more worker, which is also what the running threads need to grow in. */
export async function checkAddressSpace(): Promise<void> {
  const free = freeAddressBytes(await nodeModule<NodeFiles>('fs'));
  addressesCapped = free < Infinity;
  if (!(free < WORKER_ADDRESS_BYTES)) return;
  throw new SortError(
    'no-workers',
    `Could not start the workers: the limit on address space leaves ${Math.floor(free / 2 ** 20)} MiB. Each takes ` +
      '1 GiB of addresses, and 10 GiB more with WebAssembly. Raise `ulimit -v`, or ask for fewer threads.',
  );
}

/** Workers start one at a time until a way is known to work, and while each must first see what addresses are left. */
export function canStartTogether(): boolean {
  return workingWay !== undefined && !addressesCapped;
}

function adviceFor(inNode: boolean, cause: unknown): string {
  const { code, message = String(cause) } = (cause ?? {}) as { code?: string; message?: string };
  if (code === 'ERR_ACCESS_DENIED') return "Node's permission model forbids workers; add --allow-worker.";
  if (inNode) return `The runtime reported: ${message}`;
  if (typeof Worker !== 'function') return 'This runtime has no workers; sort on the calling thread.';
  return (
    'On a page whose Content-Security-Policy refuses blob: workers, let the bundler split code (esbuild ' +
    '--format=esm --splitting), or serve @bitonic/parallel/bitonic-worker.js beside the ES module bundle.'
  );
}

/** Resolves once the worker is ready. From then on its events go to `listener`. */
async function startBy(way: Way, listener: Listener): Promise<Thread & Greeting> {
  let ready = false;
  let events!: Events;
  const readiness = new Promise<Greeting | { cause: unknown }>((resolve) => {
    events = {
      message(reply) {
        if (!('simd' in reply)) return listener.reply(unpack(reply));
        ready = true;
        resolve(reply);
      },
      error: (cause) => (ready ? listener.died(cause) : resolve({ cause })),
    };
  });
  const thread = await way(events);
  const outcome = await readiness;
  if ('simd' in outcome) return { ...thread, ...outcome, post: (request, moved) => thread.post(pack(request), moved) };
  thread.stop();
  throw outcome.cause;
}

/** Starts a worker by the way that worked last, or else by the first that works now. */
export async function startWorker(listener: Listener): Promise<Thread & Greeting> {
  await checkAddressSpace();
  const threads = await nodeModule<NodeThreads>('worker_threads');
  ways ??= threads ? nodeWays(threads) : webWays();
  const causes: unknown[] = [];
  for (const way of workingWay ? [workingWay] : ways) {
    try {
      const thread = await startBy(way, listener);
      workingWay = way;
      return thread;
    } catch (cause) {
      causes.push(cause);
    }
  }
  workingWay = undefined;
  throw new SortError('no-workers', `Could not start a worker. ${adviceFor(threads !== undefined, causes.at(-1))}`, {
    cause: new AggregateError(causes, 'Every way of starting a worker failed.'),
  });
}
