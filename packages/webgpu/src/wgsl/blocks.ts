// A sequence is keys that are sorted together: a row, or a segment. A block is one tile of a sequence.
import { COUNTERS } from './classify.ts';
import { type Binding, ROWS, reads } from './kernel.ts';

/** How a kernel finds its block. */
export interface Blocks {
  /** What the sequences are. */
  readonly name: string;
  /** Declares `Block` and `blockOf(index)`, for a kernel that declares `TILE`. A sequence's blocks are neighbours. */
  readonly code: string;
  /** The scratch buffers that the code reads, which have the names of these bindings. */
  readonly bindings: readonly Binding[];
}

const BLOCK = `
struct Block {
  // The sequence. Its length is 0 past the last block.
  start: u32,
  length: u32,
  // Where the block starts in it.
  offset: u32,
}`;

/** The blocks of the job's rows. */
export const ROW_BLOCKS: Blocks = {
  name: 'rows',
  bindings: [],
  code: `${BLOCK}
${ROWS}

fn blockOf(index: u32) -> Block {
  let perRow = divideUp(rowLength(), TILE);
  let row = index / perRow;
  return Block(row * rowLength(), select(0u, rowLength(), row < rowCount()), index % perRow * TILE);
}`,
};

/** The blocks of the segments that are longer than a tile, as the kernel that classifies segments lists them. */
export const SEGMENT_BLOCKS: Blocks = {
  name: 'segments',
  bindings: [reads('blocks', 'vec3u'), reads('counters')],
  code: `${BLOCK}

fn blockOf(index: u32) -> Block {
  let count = counters[${COUNTERS.blocks}];
  let listed = blocks[min(index, count - 1u)];
  return Block(listed.x, select(0u, listed.y, index < count), listed.z);
}`,
};
