/** The exports of assembly/index.ts. Addresses are in bytes and lengths in keys. */
export interface Exports {
  readonly FORMATS: WebAssembly.Global;
  heap(): number;
  startTextSort(
    count: number,
    starts: number,
    order: number,
    ties: number,
    codes: number,
    spare: number,
    stack: number,
  ): void;
  continueTextSort(budget: number): number;
  sortByCounting(format: number, keys: number, length: number): void;
  sortSegments(format: number, keys: number, spare: number, offsets: number, segments: number): void;
  countUp(indices: number, length: number, first: number): void;
  sortIndices(
    format: number,
    keys: number,
    spare: number,
    offsets: number,
    segments: number,
    wanted: number,
    indices: number,
  ): void;
  merge(format: number, keys: number, spare: number, offsets: number, runs: number): number;
  blockMinima(format: number, keys: number, length: number, blockLength: number, to: number): void;
  findCandidates(
    format: number,
    keys: number,
    length: number,
    height: number,
    k: number,
    minima: number,
    to: number,
  ): number;
  isRun(format: number, keys: number, length: number, falling: number): number;
  setSplitters(format: number, splitters: number, length: number, stable: number): void;
  startBlocks(keys: number, bytes: number, values: number, valueBytes: number): void;
  partition(format: number, keys: number, values: number, length: number): void;
  gather(from: number, bytes: number, order: number, length: number, to: number): void;
  transpose(from: number, to: number, rows: number, columns: number, cellBytes: number): void;
  pendingBytes(bucket: number): number;
  isConstantBucket(format: number, bucket: number): number;
  startTally(values: number): void;
  tally(format: number, keys: number, length: number, numbers: number, stable: number): number;
  listValues(format: number, keys: number, spare: number, counts: number): number;
  orderTallied(
    format: number,
    codes: number,
    spare: number,
    order: number,
    numbers: number,
    length: number,
    to: number,
  ): void;
}
