/** The built-in key types: unsigned, signed or floating point, and their bits. 64-bit keys are little-endian. */
export type GpuKeyType = 'u32' | 'i32' | 'f32' | 'u64' | 'i64' | 'f64';

/** A key type of your own, for every algorithm but 'radix'. */
export interface CustomKeyType {
  /**
   * WGSL that declares a type `Key` and `fn less(a: Key, b: Key) -> bool`, with helpers of any names and no
   * bindings.
   */
  readonly wgsl: string;
  /** The size of `Key`, padding included: a multiple of 4, at most 256. It is checked against the WGSL. */
  readonly bytes: number;
}

/** The four algorithms. They give the same result. */
export type GpuAlgorithm = 'bitonic' | 'adaptive' | 'abisort' | 'radix';

/** Slower forms of 'bitonic', for measuring what its tiles gain. */
export interface GpuTuning {
  /** Runs this many steps a dispatch in registers, with no workgroup tiles. 1 is the trivial form. */
  readonly degree?: 1 | 2 | 3 | 4 | undefined;
}

/** What a sorter sorts, and how. */
export interface GpuSorterOptions {
  /** The type of the keys. */
  readonly keyType: GpuKeyType | CustomKeyType;
  /** The largest count that the sorter takes. */
  readonly capacity: number;
  /** With 'u32' a 32-bit value moves with each key. With 'indices' the values buffer receives the argsort. */
  readonly values?: 'u32' | 'indices' | undefined;
  /** Largest first. NaN stays last. Default `false`. */
  readonly descending?: boolean | undefined;
  /**
   * For unsigned keys, a promise that each is below 2^keyBits, which lets 'radix' skip passes. If one is not, the
   * order is unspecified but nothing is lost.
   */
  readonly keyBits?: number | undefined;
  /** Whether equal keys keep their order. `false` lets an algorithm skip its tie-break. Default `true`. */
  readonly stable?: boolean | undefined;
  /** The algorithm. The default, 'auto', picks by the count, the key type and the other options. */
  readonly algorithm?: GpuAlgorithm | 'auto' | undefined;
  /** Whether each call sorts the `segments` that it is given, each on its own. Default `false`. */
  readonly segmented?: boolean | undefined;
  /**
   * With `segmented`, a promise that no segment is longer. If such a segment fits in a tile, one pass sorts them all. A
   * longer segment comes out as a permutation of itself, and harms nothing else.
   */
  readonly maxSegmentLength?: number | undefined;
  /**
   * Runs each of the sorter's pipelines on known keys and reads them back before resolving, to catch a driver that
   * missorts. For the built-in key types. Default `false`.
   */
  readonly selfTest?: boolean | undefined;
  /** For benchmarks. */
  readonly tuning?: GpuTuning | undefined;
}

/** A place in a buffer. */
export interface BufferPlace {
  /** A buffer with `STORAGE` usage. */
  readonly buffer: GPUBuffer;
  /** In bytes: any multiple of the size of an element. Default 0. */
  readonly offset?: number | undefined;
}

/** Where elements start: at the start of a buffer with `STORAGE` usage, or at a place in one. */
export type BufferRange = GPUBuffer | BufferPlace;

/** The segments of one call. */
export interface GpuSegments {
  /**
   * `count + 1` u32 positions that never fall. Segment i runs from `offsets[i]` up to `offsets[i + 1]`, and is cut
   * short at the count of keys. Keys outside every segment stay where they are.
   */
  readonly offsets: BufferRange;
  /** The number of segments. */
  readonly count: number;
}

/** The data of one sort. */
export interface GpuSortJob {
  /** The keys, which are sorted in place. */
  readonly keys: BufferRange;
  /** The values, if the sorter has the option. Indices count from the first key, in a segmented sort too. */
  readonly values?: BufferRange | undefined;
  /**
   * How many keys: a number, or a u32 in a buffer that is read when the commands run. That one is clamped to the
   * capacity, and the other buffers must have room for the capacity.
   */
  readonly count: number | BufferRange;
  /** The segments, if the sorter is `segmented`. */
  readonly segments?: GpuSegments | undefined;
}

/** What one call costs. These are counts, so they do not depend on the speed of the GPU. */
export interface GpuCost {
  /** The dispatches recorded for a count that is a number. */
  readonly dispatches: number;
  /** The bytes that the kernels read and write in buffers, with no allowance for caches. */
  readonly bytesMoved: number;
}

/** Sorts buffers on one device. */
export interface GpuSorter {
  /** The algorithm for a count of `capacity`. */
  readonly algorithm: GpuAlgorithm;
  /** Why that algorithm, for people to read. */
  readonly reason: string;
  /** The largest count. */
  readonly capacity: number;
  /** The bytes of all the buffers that the sorter holds. */
  readonly scratchBytes: number;
  /**
   * Records a sort. It never submits or waits. In a compute pass it replaces the pipeline and bind group 0.
   * @throws TypeError or RangeError, before anything is recorded, if an argument is wrong or the sorter is destroyed.
   * @throws SortError if the device is known to be lost.
   */
  encode(encoder: GPUCommandEncoder | GPUComputePassEncoder, job: GpuSortJob): void;
  /**
   * What sorting `count` keys costs.
   * @param segmentLength For a `segmented` sorter, the length of every segment. The default is the longest allowed.
   */
  cost(count: number, segmentLength?: number): GpuCost;
  /** Frees the sorter's buffers. Submit what it has recorded first. */
  destroy(): void;
}

/** What a top-k selector selects. */
export interface GpuTopKOptions {
  /** The type of the keys. */
  readonly keyType: GpuKeyType;
  /** The largest count. */
  readonly capacity: number;
  /** The largest k, and the k of a call that gives none. */
  readonly k: number;
  /** Selects from each row of this many keys on its own. By default all the keys are one row. */
  readonly rowLength?: number | undefined;
  /** Selects the smallest keys, not the largest. NaN is never picked before a number. Default `false`. */
  readonly smallest?: boolean | undefined;
  /** As {@link GpuSorterOptions.selfTest}. Default `false`. */
  readonly selfTest?: boolean | undefined;
}

/**
 * The data of one selection. It writes the lesser of `k` and the row's length in entries for each row, row after row,
 * best first, ties by index.
 */
export interface GpuTopKJob {
  /** The keys, which are only read. */
  readonly keys: BufferRange;
  /**
   * How many keys: a multiple of `rowLength`, or a u32 in a buffer, which is clamped to the capacity and rounded down
   * to such a multiple.
   */
  readonly count: number | BufferRange;
  /** How many to select, up to the selector's `k`. */
  readonly k?: number | undefined;
  /** Receives the selected keys. */
  readonly topKeys: BufferRange;
  /** Receives their positions, as u32, counted from the start of their row. */
  readonly topIndices: BufferRange;
}

/** Finds the best few keys of a buffer without sorting the rest. */
export interface GpuTopK {
  /** The largest count. */
  readonly capacity: number;
  /** The bytes of all the buffers that the selector holds. */
  readonly scratchBytes: number;
  /** Records a selection, under the rules of {@link GpuSorter.encode}. */
  encode(encoder: GPUCommandEncoder | GPUComputePassEncoder, job: GpuTopKJob): void;
  /** What selecting `k` of `count` keys costs. The bytes are the most that any keys need. */
  cost(count: number): GpuCost;
  /** Frees the selector's buffers. Submit what it has recorded first. */
  destroy(): void;
}
