import { type KeyArray, type KeyType, SortError, viewKeys } from '@bitonic/keys';
import type { Exports } from './exports.ts';
import { FORMAT_BYTES, writeFormats } from './formats.ts';
import { compileModule } from './module.ts';

const PAGE_BYTES = 2 ** 16;

/** Room for the module's own tables, and for the gaps between regions. */
const TABLE_BYTES = 2 ** 19;

/**
 * WebAssembly memory cannot shrink, and touching new memory costs about as much as sorting it. So one workspace up to
 * this size is kept, and a larger call gets its own, which the garbage collector frees.
 */
export const KEPT_BYTES: number = 2 ** 25;

/** Programs that sort only short arrays keep no more than this. With two sizes, growing inputs pay for one move. */
const SMALL_BYTES = 2 ** 19;

/** Views of up to this many keys are kept, since making one costs more than sorting so few. */
const KEPT_VIEW_LENGTH = 256;

/** What a workspace keeps for one key type. */
interface Slot {
  readonly keyType: KeyType;
  readonly format: number;
  readonly views: (KeyArray | undefined)[];
}

/** An instance of the module, with memory for one call at a time. */
export class Workspace {
  readonly wasm: Exports;
  /** The first free address. */
  readonly heap: number;
  /** The bytes that are free from there on. */
  readonly capacity: number;
  /** Takes the full blocks of `deal`. */
  onFlush: ((bucket: number) => void) | undefined;
  readonly #buffer: ArrayBuffer;
  readonly #slots = new Map<KeyType, Slot>();
  /** Saves a look-up, which a sort of a few dozen keys feels. */
  #latest: Slot | undefined;

  constructor(module: WebAssembly.Module, capacity: number) {
    try {
      const pages = Math.ceil((TABLE_BYTES + capacity) / PAGE_BYTES);
      const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
      const host = { flush: (bucket: number) => this.onFlush?.(bucket) };
      this.wasm = new WebAssembly.Instance(module, { env: { memory }, host }).exports as unknown as Exports;
      this.#buffer = memory.buffer;
    } catch (cause) {
      const megabytes = Math.ceil(capacity / 2 ** 20);
      const message = `Could not allocate ${megabytes} MiB to sort in. Free some memory or sort fewer keys.`;
      throw new SortError('out-of-memory', message, { cause });
    }
    this.heap = this.wasm.heap();
    this.capacity = capacity;
  }

  #slot(keyType: KeyType): Slot {
    if (this.#latest?.keyType === keyType) return this.#latest;
    let slot = this.#slots.get(keyType);
    if (slot === undefined) {
      const format = writeFormats(this.#buffer, this.wasm.FORMATS.value, keyType);
      slot = { keyType, format, views: new Array(KEPT_VIEW_LENGTH + 1).fill(undefined) };
      this.#slots.set(keyType, slot);
    }
    this.#latest = slot;
    return slot;
  }

  /** The address of the record that tells the kernels how to encode. */
  format(keyType: KeyType, descending: boolean): number {
    return this.#slot(keyType).format + (descending ? FORMAT_BYTES : 0);
  }

  view(keyType: KeyType, address: number, length: number): KeyArray {
    if (address !== this.heap || length > KEPT_VIEW_LENGTH) return viewKeys(keyType, this.#buffer, address, length);
    const { views } = this.#slot(keyType);
    views[length] ??= viewKeys(keyType, this.#buffer, address, length);
    return views[length];
  }
}

let module: WebAssembly.Module | undefined;
let kept: Workspace | undefined;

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
    return false;
  }
}

/** A workspace with `bytes` free. Its contents are whatever the last call left. */
export function workspace(bytes: number): Workspace {
  if (kept !== undefined && bytes <= kept.capacity) return kept;
  if (bytes > KEPT_BYTES) return new Workspace(module as WebAssembly.Module, bytes);
  kept = new Workspace(module as WebAssembly.Module, bytes <= SMALL_BYTES ? SMALL_BYTES : KEPT_BYTES);
  return kept;
}

/** The start of the region after one of `bytes`. The gap takes what kernels write past the end in whole vectors. */
export function after(address: number, bytes: number): number {
  return address + bytes + (-bytes & 63) + 64;
}

/** The bytes of one key's code: narrow keys are widened. */
export function codeBytes(keys: KeyArray): number {
  return Math.max(4, keys.BYTES_PER_ELEMENT);
}
