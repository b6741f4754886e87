import { SortError } from '@bitonic/keys';
import type { Library } from './library.ts';
import { barrierOutsideMpi } from './pmi-barrier.ts';

/** A send, receive or barrier that has been started. It holds its bytes, so that they outlive MPI's use of them. */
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
  /** Starts a barrier, which finishes once every rank has started it. */
  barrier(): Request;
  /** Whether a request has finished; then do not ask again. It also moves all other requests along. */
  test(request: Request): boolean;
  /** The bytes that the receive just finished by {@link World.test} got. */
  receivedBytes(): number;
  /** Lets another rank on this core run. */
  yieldCore(): void;
  finalize(): void;
}

const THREAD_FUNNELED = 1;
/** Room for either family's MPI_Status. */
const STATUS_BYTES = 64;
/** Room for either family's MPI_MAX_ERROR_STRING and MPI_MAX_LIBRARY_VERSION_STRING. */
const TEXT_BYTES = 8192;

/** Initialises MPI. */
export function openWorld({ handle: library, abi, address }: Library): World {
  const { handleType: handle, world, byte } = abi;
  const pointer = 'void *';
  const number = new Int32Array(1);
  const request = new BigUint64Array(1);
  const status = new Uint8Array(STATUS_BYTES);
  const errorString = library.func('MPI_Error_string', 'int', ['int', pointer, pointer]);

  /** The string that a call writes to a buffer, with its length in `number`. */
  function readText(call: (text: Buffer) => void): string {
    const text = Buffer.alloc(TEXT_BYTES);
    call(text);
    return text.toString('utf8', 0, number[0]);
  }

  function bind(name: string, ...parameters: string[]): (...args: unknown[]) => void {
    const call = library.func(name, 'int', parameters);
    return (...args) => {
      const code = call(...args);
      if (code === 0) return;
      const cause = new Error(readText((text) => errorString(code, text, number)));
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
    barrier() {
      bind('MPI_Ibarrier', handle, pointer)(world, request);
      return { handle: request[0], bytes: new Uint8Array(0) };
    },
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
    finalize() {
      barrierOutsideMpi(readText((text) => bind('MPI_Get_library_version', pointer, pointer)(text, number)));
      bind('MPI_Finalize')();
    },
  };
}
