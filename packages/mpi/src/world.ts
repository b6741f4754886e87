import { SortError } from '@bitonic/parallel/internal';
import type { Library } from './library.ts';

/** A send or receive that has been started. It holds its bytes, so that they outlive MPI's use of them. */
export interface Request {
  readonly handle: bigint;
  readonly bytes: ArrayBufferView;
}

/** MPI_COMM_WORLD: the few MPI calls that the communicator needs. They throw a SortError where MPI reports an error. */
export interface World {
  readonly rank: number;
  readonly size: number;
  send(peer: number, tag: number, bytes: ArrayBufferView): Request;
  /** @param peer Undefined means any. */
  receive(peer: number | undefined, tag: number, bytes: ArrayBufferView): Request;
  /** Whether a request has finished; then do not ask again. It also moves all other requests along. */
  test(request: Request): boolean;
  /** The bytes that the receive just finished by {@link World.test} got. */
  receivedBytes(): number;
  /** Lets another rank on this core run. */
  yieldCore(): void;
  finalize(): void;
}

const THREAD_FUNNELED = 1;
/** More than either family's MPI_Status, and than MPI_MAX_ERROR_STRING. */
const STATUS_BYTES = 64;
const ERROR_BYTES = 1024;

/** Initialises MPI. */
export function openWorld({ handle: library, abi, address }: Library): World {
  const { handleType: handle, world, byte } = abi;
  const pointer = 'void *';
  const number = new Int32Array(1);
  const request = new BigUint64Array(1);
  const status = new Uint8Array(STATUS_BYTES);
  const errorString = library.func('MPI_Error_string', 'int', ['int', pointer, pointer]);

  function bind(name: string, ...parameters: string[]): (...args: unknown[]) => void {
    const call = library.func(name, 'int', parameters);
    return (...args) => {
      const code = call(...args);
      if (code === 0) return;
      const text = Buffer.alloc(ERROR_BYTES);
      errorString(code, text, number);
      const cause = new Error(text.toString('utf8', 0, number[0]));
      throw new SortError('communication-failed', `${name} failed: ${cause.message}`, { cause });
    };
  }

  const query = (name: string) => {
    bind(name, handle, pointer)(world, number);
    return number[0];
  };

  function starter(name: string): World['receive'] {
    const start = bind(name, pointer, 'int', handle, 'int', 'int', handle, pointer);
    return (peer, tag, bytes) => {
      start(address(bytes), bytes.byteLength, byte, peer ?? abi.anySource, tag, world, request);
      return { handle: request[0], bytes };
    };
  }

  bind('MPI_Init_thread', pointer, pointer, 'int', pointer)(null, null, THREAD_FUNNELED, number);
  bind('MPI_Comm_set_errhandler', handle, handle)(world, abi.errorsReturn);
  const test = bind('MPI_Test', pointer, pointer, pointer);
  const getCount = bind('MPI_Get_count', pointer, handle, pointer);

  return {
    rank: query('MPI_Comm_rank'),
    size: query('MPI_Comm_size'),
    send: starter('MPI_Isend'),
    receive: starter('MPI_Irecv'),
    test(started) {
      request[0] = started.handle;
      test(request, number, status);
      return number[0] !== 0;
    },
    receivedBytes() {
      getCount(status, byte, number);
      return number[0];
    },
    yieldCore: library.func('sched_yield', 'int', []),
    finalize: bind('MPI_Finalize'),
  };
}
