/**
 * Every number that sets speed and not results. The sizes fit the least that WebGPU guarantees, compatibility mode
 * included, so every device runs the same plan.
 */
export const TUNING = {
  /** Invocations in a workgroup: compatibility mode's limit, and a multiple of every subgroup width. */
  lanes: 128,
  /** The workgroup memory that a tile may fill. */
  tileBytes: 16384,
  /** The most network steps between two barriers. An invocation holds 2^maxDegree items. */
  maxDegree: 5,
  /** Bare 32-bit keys go through workgroup memory 2^bareCellBits at a time, as one vector. */
  bareCellBits: 2,
  /** The shortest run of neighbouring keys that a tile reads: one memory sector. */
  runBytes: 32,
  /** Keys an invocation in the kernels that only stream through memory. */
  streamKeys: 16,
  /** Keys an invocation in the radix kernels. A tile of 2,048 gives each of 256 digits a run of 32 bytes on average. */
  radixKeys: 16,
  /** Up to this many tiles, one invocation sums a digit's counts, so that a small sort needs few workgroups. */
  radixShortRow: 64,
  /** Keys an invocation in top-k selection: one for each bit of a mask. */
  selectKeys: 32,
  /**
   * 'auto' takes 'bitonic' up to this many tiles for each pass that 'radix' would need. For 32-bit keys that is 2^14
   * pairs: the two take about the same time there, and the network about half the dispatches.
   */
  bitonicTilesPerRadixPass: 2,
  /** The same for bare keys that use all 32 bits. At 2^17 the network is about as fast, and moves about as many bytes. */
  bitonicTilesOfBareKeys: 32,
  /** Where 'radix' is no choice, 'auto' takes 'bitonic' up to this many tiles. Past it 'adaptive' is faster. */
  bitonicTilesBeforeAdaptive: 8,
} as const;
