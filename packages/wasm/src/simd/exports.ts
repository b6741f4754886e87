/** The exports of assembly/index.ts. Addresses are in bytes and lengths in keys. */
export interface Exports {
  readonly FORMATS: WebAssembly.Global;
  heap(): number;
  sort(format: number, keys: number, length: number, spare: number): void;
  sortByCounting(format: number, keys: number, length: number): void;
  sortSegments(format: number, keys: number, spare: number, offsets: number, segments: number): void;
  order(
    format: number,
    keys: number,
    spare: number,
    offsets: number,
    segments: number,
    wanted: number,
    to: number,
  ): void;
  merge(format: number, keys: number, spare: number, offsets: number, runs: number): number;
  blockMinima(format: number, keys: number, length: number, blockLength: number, to: number): void;
  split(format: number, splitters: number, length: number, stable: number): void;
  group(format: number, keys: number, length: number, to: number, labels: number, bounds: number, stable: number): void;
  isRun(format: number, keys: number, length: number, falling: number): number;
  sample(format: number, keys: number, length: number, spare: number, buckets: number, stable: number): void;
  splitNear(format: number, splitters: number, length: number, stable: number): void;
  startBlocks(blocks: number, bytes: number): void;
  deal(format: number, keys: number, length: number): void;
  dealIndexed(
    format: number,
    keys: number,
    length: number,
    first: number,
    numbers: number,
    blocks: number,
    mirror: number,
  ): void;
  dealPairs(
    format: number,
    keys: number,
    length: number,
    codes: number,
    values: number,
    valueBytes: number,
    blocks: number,
    mirror: number,
  ): void;
  gather(from: number, bytes: number, order: number, length: number, to: number): void;
  pendingBytes(bucket: number): number;
  isConstantBucket(format: number, bucket: number): number;
  finish(format: number, codes: number, length: number, spare: number): void;
  finishIndexed(format: number, codes: number, length: number, spare: number, indices: number): void;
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
