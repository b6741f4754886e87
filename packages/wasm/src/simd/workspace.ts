import { type HalfType, type KeyArray, type KeyType, SortError, viewKeys } from '@bitonic/keys';
import { checkRoomForMemory } from '../address-space.ts';
import type { Sorting } from '../sorting.ts';
import { reserveStack } from '../stack.ts';
import { KEPT_BYTES, MAX_SHORT_LENGTH, SMALL_KEPT_BYTES } from '../tuning.ts';
import type { Exports } from './exports.ts';
import { FORMAT_BYTES, writeFormats } from './formats.ts';
import { compileModule } from './module.ts';

const PAGE_BYTES = 2 ** 16;

/** Room for the module's own tables, and for the gaps between regions. */
const TABLE_BYTES = 2 ** 19;

/** A way to sort. All that can fail is getting its workspace, which the caller does before anything is written. */
export interface Route {
  workspaceBytes(sorting: Sorting): number;
  sort(space: Workspace, sorting: Sorting): void;
}

/** What a workspace keeps for one key type. */
interface Slot {
  readonly keyType: KeyType | HalfType;
  readonly format: number;
  /** Short views from the first free address, by length. */
  readonly views: (KeyArray | undefined)[];
}

/** An instance of the module, with memory for one call at a time. */
export class Workspace {
  readonly wasm: Exports;
  /** The first free address. */
  readonly heap: number;
  /** The bytes that are free from there on. */
  readonly capacity: number;
  /** All of the memory, for offsets and other small tables. */
  readonly words: Uint32Array;
  /** Takes the full blocks of the export `partition`. */
  onFlush: ((bucket: number) => void) | undefined;
  readonly #buffer: ArrayBuffer;
  readonly #slots = new Map<KeyType | HalfType, Slot>();
  /** Saves a look-up, which a sort of a few dozen keys feels. */
  #latest: Slot | undefined;

  constructor(module: WebAssembly.Module, bytes: number) {
    const pages = Math.ceil((TABLE_BYTES + bytes) / PAGE_BYTES);
    try {
      checkRoomForMemory();
      const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
      const host = { flush: (bucket: number) => this.onFlush?.(bucket) };
      this.wasm = new WebAssembly.Instance(module, { env: { memory }, host }).exports as unknown as Exports;
      this.#buffer = memory.buffer;
    } catch (cause) {
      reserveStack(); // A full stack is not a lack of memory.
      const megabytes = Math.ceil(bytes / 2 ** 20);
      const message = `Could not allocate ${megabytes} MiB to sort in. Free some memory or sort fewer keys.`;
      throw new SortError('out-of-memory', message, { cause });
    }
    this.heap = this.wasm.heap();
    this.capacity = pages * PAGE_BYTES - TABLE_BYTES;
    this.words = new Uint32Array(this.#buffer);
  }

  #slot(keyType: KeyType | HalfType): Slot {
    if (this.#latest?.keyType === keyType) return this.#latest;
    let slot = this.#slots.get(keyType);
    if (slot === undefined) {
      const format = writeFormats(this.#buffer, this.wasm.FORMATS.value, keyType);
      slot = { keyType, format, views: new Array(MAX_SHORT_LENGTH + 1).fill(undefined) };
      this.#slots.set(keyType, slot);
    }
    this.#latest = slot;
    return slot;
  }

  /** The address of the record that tells the kernels how to encode. */
  format(keyType: KeyType | HalfType, descending: boolean): number {
    return this.#slot(keyType).format + (descending ? FORMAT_BYTES : 0);
  }

  view(keyType: KeyType, address: number, length: number): KeyArray {
    if (address !== this.heap || length > MAX_SHORT_LENGTH) return viewKeys(keyType, this.#buffer, address, length);
    const { views } = this.#slot(keyType);
    views[length] ??= viewKeys(keyType, this.#buffer, address, length);
    return views[length];
  }
}

let module: WebAssembly.Module | undefined;
let kept: Workspace | undefined;
let large: WeakRef<Workspace> | undefined;

/**
 * Compiles the module. Returns false where WebAssembly or its SIMD is missing, a content policy forbids it, or a limit
 * on address space leaves no room for its memory.
 */
export function compile(): boolean {
  try {
    module = compileModule();
    workspace(0);
    return true;
  } catch {
    reserveStack(); // A full stack says nothing about the runtime, so the next call must try again.
    return false;
  }
}

/** A new workspace that no other call gets, for work that pauses. */
export function allocate(bytes: number): Workspace {
  try {
    return new Workspace(module as WebAssembly.Module, bytes);
  } catch (error) {
    if (kept === undefined) throw error;
    // Each memory reserves up to 10 GB of addresses. An engine that runs out of them collects unused memories first.
    kept = undefined;
    return allocate(bytes);
  }
}

/**
 * A workspace with `bytes` free. Its contents are whatever the last call left. WebAssembly memory cannot shrink, so one
 * of moderate size is kept, and a larger call gets its own, which the garbage collector frees.
 * @param repeated Whether a large workspace should serve later calls too, for as long as it escapes the collector.
 * @throws SortError with the code 'out-of-memory'.
 */
export function workspace(bytes: number, repeated = false): Workspace {
  if (kept !== undefined && bytes <= kept.capacity) return kept;
  if (bytes <= KEPT_BYTES) {
    kept = allocate(bytes <= SMALL_KEPT_BYTES ? SMALL_KEPT_BYTES : KEPT_BYTES);
    return kept;
  }
  const last = large?.deref();
  if (last !== undefined && bytes <= last.capacity) return last;
  if (!repeated || typeof WeakRef !== 'function') return allocate(bytes);
  // A weak reference holds its target until the program yields, so a loop over growing arrays must make few.
  const space = allocate(Math.max(bytes, Math.min(2 * (last?.capacity ?? 0), 2 ** 31)));
  large = new WeakRef(space);
  return space;
}

/** The start of the region after one of `bytes`. The gap takes what kernels write past the end in whole vectors. */
export function after(address: number, bytes: number): number {
  return address + bytes + (-bytes & 63) + 64;
}

/** The bytes of one key's code: narrow keys are widened. */
export function codeBytes(keys: KeyArray): number {
  return Math.max(4, keys.BYTES_PER_ELEMENT);
}
