/**
 * Every number that sets speed and not results. The sizes fit the least that WebGPU guarantees, so devices differ only
 * in their count of lanes.
 */
export const TUNING = {
  /** Invocations in a workgroup. Workgroup memory limits how many tiles are resident, so 256 doubles the occupancy. */
  lanes: 256,
  /** Invocations in a workgroup where the device allows fewer than `lanes`: compatibility mode's limit. */
  fewestLanes: 128,
  /** The workgroup memory that a tile may fill. */
  tileBytes: 16384,
  /** The shortest run of neighbouring keys that a tile reads: one memory sector. */
  runBytes: 32,
  /** Keys a workgroup in the kernels that only stream through memory. */
  streamTile: 2048,
  /**
   * Keys an invocation in the radix kernels, whose scatter is written for this number. With 256 lanes a tile fills
   * workgroup memory, and a digit's run averages 64 bytes.
   */
  radixKeys: 16,
  /** Keys a workgroup in radix selection: the most that the histogram counts, and that 128 lanes keep in masks. */
  selectTile: 4096,
  /** The smallest slot for a segment has 2^this places. Any less, and the lists of segments could outgrow a binding. */
  leastSlotBits: 2,
  /** Top-k runs in tiles if k is at most this share of a tile. Past it, radix selection does less work. */
  topKShare: 0.125,
  /** The same for rows, which would otherwise be sorted whole. Past it, the candidates could outgrow a binding. */
  topKShareOfRows: 0.25,
  /**
   * 'auto' takes 'bitonic' up to this many tiles for each pass that 'radix' would need. For 32-bit keys that is 2^14
   * pairs: the two move about as many bytes there, and the network takes 8 dispatches to radix's 13.
   */
  bitonicTilesPerRadixPass: 2,
  /** The same for bare keys that use all 32 bits. At 2^17 the network takes 9 dispatches. */
  bitonicTilesOfBareKeys: 32,
  /** Where 'radix' is no choice, 'auto' takes 'bitonic' up to this many tiles. Past it 'adaptive' is faster. */
  bitonicTilesBeforeAdaptive: 8,
} as const;
