// Ionescu's section 4.3: a p-way merge that reads the messages where they arrived and writes the next ones directly.
import { firstWhere } from '@bitonic/wasm/internal';
import { type ItemKind, itemRange } from './items/item-kind.ts';
import type { Link } from './link.ts';
import { boundsOf } from './numbers.ts';

/** A tile stays in a core's cache from being gathered, through the merge, to being packed. */
const TILE_LENGTH = 2 ** 16;
/** With very many runs, each still gives a tile this many items to choose from. */
const MIN_WINDOW = 64;

/** Takes the next items of a merge's output. `start` counts the items before them. */
export type Emit = (items: Uint8Array, start: number) => void;

/** Merges ascending runs a tile at a time, so that its working memory does not grow with them. */
export class TileMerger {
  readonly #kind: ItemKind;
  readonly #link: Link;
  #memory: Uint8Array = new Uint8Array(0);

  constructor(kind: ItemKind, link: Link) {
    this.#kind = kind;
    this.#link = link;
  }

  /** Every item of a tile has been read before the tile is emitted. */
  merge(allRuns: readonly Uint8Array[], emit: Emit): void {
    const { bytes } = this.#kind;
    let runs = allRuns.filter((run) => run.length > 0);
    for (let start = 0; runs.length > 0; ) {
      const heads = runs.length === 1 ? runs : this.#link.time('computeMs', () => this.#heads(runs));
      const tile = this.#mergeHeads(heads.filter((head) => head.length > 0));
      this.#link.time('packMs', () => emit(tile, start));
      start += tile.length / bytes;
      runs = runs.map((run, index) => run.subarray(heads[index].length)).filter((run) => run.length > 0);
    }
  }

  /** Merges `others` and one part of `items` into the whole of `items`. */
  mergeInto(items: Uint8Array, own: Uint8Array, others: readonly Uint8Array[]): void {
    // With the part at the far end, the output never overtakes the items still to be read.
    const moved = items.subarray(items.length - own.length);
    this.#link.time('unpackMs', () => moved.byteOffset === own.byteOffset || moved.set(own));
    this.merge([moved, ...others], (tile, start) => items.set(tile, start * this.#kind.bytes));
  }

  /** The first items of each run, such that no item left behind goes before any of them. */
  #heads(runs: readonly Uint8Array[]): Uint8Array[] {
    const kind = this.#kind;
    const window = Math.max(MIN_WINDOW, Math.floor(TILE_LENGTH / runs.length));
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

  #mergeHeads(heads: readonly Uint8Array[]): Uint8Array {
    if (heads.length === 1) return heads[0];
    const { bytes } = this.#kind;
    const bounds = boundsOf(heads.map((head) => head.length / bytes));
    const size = bounds[heads.length] * bytes;
    if (this.#memory.length < 2 * size)
      this.#memory = new Uint8Array(Math.min(4 * size, 2 * Math.max(size, TILE_LENGTH * bytes)));
    const tile = this.#memory.subarray(0, size);
    this.#link.time('unpackMs', () => {
      for (const [index, head] of heads.entries()) tile.set(head, bounds[index] * bytes);
    });
    this.#link.time('computeMs', () => this.#kind.mergeRuns(tile, bounds, this.#memory.subarray(size, 2 * size)));
    return tile;
  }
}
