// Ionescu's section 4.3: a p-way merge that reads the messages where they arrived and writes the next ones directly.
import { firstWhere } from '@bitonic/wasm/internal';
import type { Link } from '../communication/link.ts';
import { type ItemKind, itemRange } from './item-kind.ts';

/** About the size of a tile. A smaller one would stay in a faster cache, but finding its ends would cost more. */
const TILE_BYTES = 2 ** 19;
/** With very many runs, each still gives a tile this many items to choose from. */
const MIN_WINDOW = 64;

/** Takes the next items of a merge's output. `start` counts the items before them. */
export type Emit = (items: Uint8Array, start: number) => void;

const bytesIn = (runs: readonly Uint8Array[]) => runs.reduce((sum, run) => sum + run.length, 0);

/** Returns a function that gives memory of a length, the same each time if that is long enough. */
function growingMemory(): (bytes: number) => Uint8Array {
  let memory = new Uint8Array(0);
  return (bytes) => {
    if (memory.length < bytes) memory = new Uint8Array(Math.max(bytes, 2 * memory.length));
    return memory.subarray(0, bytes);
  };
}

// Merges are synchronous, so all can share this memory. That keeps it in the cache, and its pages mapped.
const tileMemory = /* @__PURE__ */ growingMemory();
const scratchMemory = /* @__PURE__ */ growingMemory();

/** Merges ascending runs a tile at a time, so that its working memory does not grow with them. */
export class TileMerger {
  readonly #kind: ItemKind;
  readonly #link: Link;

  constructor(kind: ItemKind, link: Link) {
    this.#kind = kind;
    this.#link = link;
  }

  /** Every item of a tile has been read before the tile is emitted. */
  merge(runs: readonly Uint8Array[], emit: Emit): void {
    this.#eachTile(runs, (heads, start, size) => {
      const tile = heads.length === 1 ? heads[0] : this.#mergeHeads(heads, tileMemory(size));
      this.#link.time('packMs', () => emit(tile, start / this.#kind.bytes));
    });
  }

  /** Merges `others` and one part of `items` into the whole of `items`. */
  mergeInto(items: Uint8Array, own: Uint8Array, others: readonly Uint8Array[]): void {
    // With the part at the far end, the output never overtakes the items still to be read.
    const moved = items.subarray(items.length - own.length);
    this.#link.time('unpackMs', () => moved.byteOffset === own.byteOffset || moved.set(own));
    this.#eachTile([moved, ...others], (heads, start, size) => {
      if (heads.length > 1) this.#mergeHeads(heads, items.subarray(start, start + size));
      else this.#link.time('unpackMs', () => items.set(heads[0], start));
    });
  }

  /** Visits the parts of the runs that make up each tile, with the tile's start and size in bytes. */
  #eachTile(allRuns: readonly Uint8Array[], visit: (heads: Uint8Array[], start: number, size: number) => void): void {
    const tileLength = TILE_BYTES / this.#kind.bytes;
    let runs = allRuns.filter((run) => run.length > 0);
    // Runs that hardly overlap fill a tile only through a wide window, so the window follows the last tile's size.
    let window = tileLength / runs.length;
    for (let start = 0; runs.length > 0; ) {
      const whole = runs.length === 1 || bytesIn(runs) <= TILE_BYTES;
      const heads = whole ? runs : this.#link.time('computeMs', () => this.#heads(runs, window));
      const size = bytesIn(heads);
      const tooLong = !whole && size > 2 * TILE_BYTES && window > MIN_WINDOW;
      window = Math.min(tileLength, (window * TILE_BYTES) / size);
      if (tooLong) continue;
      visit(
        heads.filter((head) => head.length > 0),
        start,
        size,
      );
      start += size;
      runs = runs.map((run, index) => run.subarray(heads[index].length)).filter((run) => run.length > 0);
    }
  }

  /** The first items of each run, about `wanted` at most, such that no item left behind goes before any of them. */
  #heads(runs: readonly Uint8Array[], wanted: number): Uint8Array[] {
    const kind = this.#kind;
    const window = Math.max(MIN_WINDOW, Math.ceil(wanted));
    let limit: Uint8Array | undefined;
    for (const run of runs) {
      if (run.length <= window * kind.bytes) continue;
      const last = itemRange(kind, run, window - 1, window);
      if (!limit || kind.before(last, limit)(0, 0)) limit = last;
    }
    return runs.map((run) => {
      if (!limit) return run;
      const limitBefore = kind.before(limit, run);
      const end = firstWhere(0, Math.min(window, run.length / kind.bytes), (index) => limitBefore(0, index));
      return itemRange(kind, run, 0, end);
    });
  }

  #mergeHeads(heads: readonly Uint8Array[], into: Uint8Array): Uint8Array {
    this.#link.time('computeMs', () => this.#kind.mergeRuns(heads, into, scratchMemory));
    return into;
  }
}
