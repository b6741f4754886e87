// What a plan of the stream form holds. Each pass's comment is the contract for the kernel that runs it.

/** One of the two buffers of a ping-pong pair. */
export type Side = 0 | 1;

/** The addresses `base + x * stride`, one for each instance `x`. */
export interface Strided {
  /** The address for instance 0. */
  readonly base: number;
  /** The distance from one instance's address to the next. */
  readonly stride: number;
}

/** The subtrees of one stage. Instance `x` owns one, and descends if `(x >> stage) & 1`. */
export interface Subtrees {
  /** The stage, from 0. */
  readonly stage: number;
  /** The number of subtrees. */
  readonly instances: number;
  /** Where their roots are when the stage starts. */
  readonly roots: Strided;
  /** Where their spares are when the stage starts. */
  readonly spares: Strided;
}

/**
 * One phase of one stage. Instance `x` works on copies `p` and `q` of two nodes, and owns the two entries of the
 * pointer stream at `pointerBase + 2x`. "Out of order" is reversed for an instance that descends.
 *
 * ```text
 * phase 0:  p, q = its root and its spare
 *           if out of order: swap p.value, q.value; swap p.left, p.right
 *           if nextBase:     pointers = p.left, p.right
 * others:   p, q = the nodes that its pointers name
 *           if out of order: swap p.value, q.value; swap p.left, q.left; way = right
 *           else:            way = left
 *           if nextBase:     pointers = p[way], q[way]; p[way] = nextBase + 2x; q[way] = nextBase + 2x + 1
 * all:      write p, q at writeBase + 2x
 * ```
 */
export interface StreamPhase extends Subtrees {
  /** The phase, from 0. */
  readonly phase: number;
  /** Where its `2 * instances` nodes go in the work stream. */
  readonly writeBase: number;
  /** The `writeBase` of the stage's next phase, which is never 0; or 0 if this phase is the last. */
  readonly nextBase: number;
  /** Where the stage's entries start in the pointer stream. */
  readonly pointerBase: number;
}

/** Consecutive nodes of the work stream. */
export interface NodeRange {
  /** The first address. */
  readonly base: number;
  /** The number of nodes. */
  readonly length: number;
}

/** The first pass. Instance `x` sorts block `x` of the input by a network, descending if `x` is odd. */
export interface PresortPass {
  /** Tells the kinds of pass apart. */
  readonly kind: 'presort';
  /** The number of blocks. */
  readonly instances: number;
  /** The values in a block. */
  readonly blockSize: number;
  /** The sequence buffer that receives the blocks. */
  readonly writeSequence: Side;
}

/** One step of the schedule. It writes each of its nodes once, to the work buffer that it does not read. */
export interface PhasesPass {
  /** Tells the kinds of pass apart. */
  readonly kind: 'phases';
  /** The level: trees of 2^level values are being merged. */
  readonly level: number;
  /** The sequence buffer that it reads. */
  readonly readSequence: Side;
  /** The work buffer that it reads. It writes the other. */
  readonly readWork: Side;
  /** The phases that run together. */
  readonly phases: readonly StreamPhase[];
  /** The nodes to copy across unchanged: those that the previous pass made and this one does not replace. */
  readonly carries: readonly NodeRange[];
}

/**
 * The last pass of a level. Instance `x` gathers the `blockSize - 1` values under its root in order, and then its
 * spare's. It merges them by a network and writes them at `x * blockSize` in the sequence buffer that it does not read.
 */
export interface MergePass extends Subtrees {
  /** Tells the kinds of pass apart. */
  readonly kind: 'merge';
  /** The level: trees of 2^level values are being merged. */
  readonly level: number;
  /** The values in a subtree with its spare. */
  readonly blockSize: number;
  /** The sequence buffer that it reads. It writes the other. */
  readonly readSequence: Side;
  /** The work buffer that it reads. */
  readonly readWork: Side;
}

/** One run of a kernel over a stream. Its instances are independent, and where they write does not depend on the data. */
export type StreamPass = PresortPass | PhasesPass | MergePass;

/**
 * GPU-ABiSort as plain data. A value is an item with its index in the input, which breaks ties. Indices from `length`
 * up are padding, which follows every item. A node is a value with the addresses of a left and a right child.
 *
 * - **Sequence stream**, two buffers of `size` values: the input and output of a level. Position `i` is the node at
 *   address `size + i`. Its links are not stored: they are its address ∓ `((i + 1) & -(i + 1)) >> 1`.
 * - **Work stream**, two buffers of `workNodes` nodes, at the addresses below `size`: every node that a phase visits.
 * - **Pointer stream**, one buffer of `pointerCount` addresses: where each split goes next. An instance reads and writes
 *   only its own two entries.
 *
 * No buffer needs to be cleared, before a sort or between two.
 */
export interface StreamPlan {
  /** The number of items. */
  readonly length: number;
  /** `length` rounded up to a power of two. */
  readonly size: number;
  /** The nodes in each work buffer: at most `size`, and 0 if there are no phases. */
  readonly workNodes: number;
  /** The addresses in the pointer stream. */
  readonly pointerCount: number;
  /** The passes, in order. */
  readonly passes: readonly StreamPass[];
  /** The sequence buffer that holds the sorted values at the end. */
  readonly resultSequence: Side;
}
