// The second phase of a sample sort: rows stream through the workspace, and leave it as blocks of one bucket each.
import { type KeyArray, type KeyType, keyBytes, keyTypeOf } from '@bitonic/keys';
import { Copier } from '../arrays/shared-copy.ts';
import { copy } from '../arrays/views.ts';
import { after, codeBytes, type Workspace } from '../simd/workspace.ts';
import type { Columns, Sorting } from '../sorting.ts';
import { BLOCK_PAGE_OFFSET, CHUNK_LENGTH, MAX_BUCKETS } from '../tuning.ts';

const PAGE_BYTES = 4096;

/** The workspace that a partition takes: blocks of keys, blocks of values twice as wide, and two chunks. */
export function partitionBytes(blockBytes: number): number {
  return 2 * PAGE_BYTES + 3 * MAX_BUCKETS * blockBytes + 2 * 8 * CHUNK_LENGTH;
}

/**
 * Partitions the input of a sort, stably. Bucket `i` ends at or near splitter `i`, and the same splitters give the same
 * buckets on every thread. A key that is a splitter twice gets a bucket to itself.
 */
export class Partition {
  /** The rows in a full block. */
  readonly blockLength: number;
  /** The keys, and the payload if there is one. The block of bucket `i` starts at row `i * blockLength`. */
  readonly blocks: Columns;
  readonly #space: Workspace;
  readonly #sorting: Sorting;
  readonly #format: number;
  readonly #chunks: Columns;

  /** @param blockBytes The size of a block of codes, a power of two. */
  constructor(space: Workspace, sorting: Sorting, splitters: KeyArray, blockBytes: number) {
    const { input, payload, descending } = sorting;
    const types: KeyType[] = payload === 'indices' ? [keyTypeOf(input[0]), 'u32'] : input.map(keyTypeOf);
    let next = PAGE_BYTES * Math.ceil(space.heap / PAGE_BYTES) + BLOCK_PAGE_OFFSET;
    const allocate = (type: KeyType, length: number) => {
      const column = space.view(type, next, length);
      next = after(next, column.byteLength);
      return column;
    };
    this.blockLength = blockBytes / codeBytes(input[0]);
    this.blocks = types.map((type) => allocate(type, MAX_BUCKETS * this.blockLength));
    this.#chunks = types.map((type) => allocate(type, CHUNK_LENGTH));
    this.#space = space;
    this.#sorting = sorting;
    this.#format = space.format(types[0], descending);

    copy(splitters, this.#chunks[0]);
    space.wasm.setSplitters(this.#format, this.#chunks[0].byteOffset, splitters.length, Number(payload !== 'none'));
    const [keys, values] = this.blocks;
    const valueBytes = values ? keyBytes(types[1]) : 0;
    space.wasm.startBlocks(keys.byteOffset, keys.byteLength / MAX_BUCKETS, values?.byteOffset ?? 0, valueBytes);
  }

  /**
   * Reads all the input. Full blocks never add up to more rows than have been read, so they may overwrite the input.
   * @param firstIndex The index of the first row, if the payload is indices.
   * @param onFull Copies a bucket's full block away.
   */
  run(firstIndex: number, onFull: (bucket: number) => void): void {
    const copiers = this.#sorting.input.map((column, index) => new Copier(column, this.#chunks[index]));
    this.#space.onFlush = onFull;
    try {
      this.#readChunks(copiers, firstIndex);
    } finally {
      this.#space.onFlush = undefined;
    }
  }

  #readChunks(copiers: readonly Copier[], firstIndex: number): void {
    const { wasm } = this.#space;
    const { length } = this.#sorting.input[0];
    const keys = this.#chunks[0].byteOffset;
    const values = this.#chunks.at(1)?.byteOffset ?? 0;
    for (let start = 0; start < length; start += CHUNK_LENGTH) {
      const end = Math.min(start + CHUNK_LENGTH, length);
      for (let column = 0; column < copiers.length; column++) copiers[column].copy(start, end, 0);
      if (this.#sorting.payload === 'indices') wasm.countUp(values, end - start, firstIndex + start);
      wasm.partition(this.#format, keys, values, end - start);
    }
  }

  /** The rows that are left in a bucket's block after the run. */
  restLength(bucket: number): number {
    return this.#space.wasm.pendingBytes(bucket) / this.blocks[0].BYTES_PER_ELEMENT;
  }

  /** Whether all the keys of a bucket tie, so that it needs no sorting. */
  isConstant(bucket: number): boolean {
    return this.#space.wasm.isConstantBucket(this.#format, bucket) !== 0;
  }
}
