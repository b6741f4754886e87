import { kernelKind } from '@bitonic/wasm';
import { type NodeThreads, nodeModule } from '../node-threads.ts';
import { Channel } from '../ranks/communication/channel.ts';
import type { Communicator } from '../ranks/communication/communicator.ts';
import { pack, unpack } from './packing.ts';
import { buffersOf, flattenError, type Greeting, type Reply, type Request } from './protocol.ts';
import { runTask } from './tasks.ts';

type Post = (reply: Greeting | Reply, transfer: ArrayBuffer[]) => void;

/** Returns the function that handles each request. */
function createServer(post: Post): (request: Request) => Promise<void> {
  const channels: Channel[] = [];
  const channelFrom = (peer: number) => {
    channels[peer] ??= new Channel(peer);
    return channels[peer];
  };

  const connect = (rank: number, size: number): Communicator => ({
    rank,
    size,
    async exchange(sends, receives) {
      for (const { peer, bytes } of sends) {
        const mail = { peer, bytes: bytes.slice() };
        post({ mail }, [mail.bytes.buffer]);
      }
      await Promise.all(receives.map(({ peer, bytes }) => channelFrom(peer).receive(bytes)));
    },
    // When one rank fails the pool replaces every worker, so no rank is left waiting.
    close() {},
  });

  return async (request) => {
    if ('mail' in request) return channelFrom(request.mail.peer).send(request.mail.bytes);
    try {
      const finding = await runTask(request.task, connect);
      const columns = request.transferred ? [...request.task.input, ...request.task.output] : undefined;
      post({ outcome: { finding, columns } }, buffersOf(columns ?? []));
    } catch (error) {
      post({ failure: flattenError(error) }, []);
    }
  };
}

/** Makes this thread a worker of the pool that started it. */
export async function serve(): Promise<void> {
  const port = (await nodeModule<NodeThreads>('worker_threads'))?.parentPort;
  const post: Post = (reply, transfer) =>
    port ? port.postMessage(pack(reply), transfer) : postMessage(pack(reply), { transfer });
  const handle = createServer(post);
  if (port) port.on('message', (request) => handle(unpack(request)));
  else addEventListener('message', ({ data }) => handle(unpack(data)));
  post({ simd: kernelKind() === 'simd' }, []);
}
