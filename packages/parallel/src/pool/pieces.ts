// Where each bucket's rows lie once the workers have split their chunks, as a start and an end for each piece, and the
// tasks that sort them from there.
import { type Columns, rowsOf } from '../columns.ts';
import { boundsOf, listOf } from '../numbers.ts';
import { type Finding, rowsIn, type Work } from '../worker/protocol.ts';
import { CHUNK_LENGTH, type Order } from './job.ts';

/** A task of dealt buckets takes at most this many rows, and this part of each worker's share of what is left. */
const MAX_BATCH = { rows: 8 * CHUNK_LENGTH, part: 1 / 2 };

/** What a worker found out about the chunk that begins at row `start`. */
export interface Chunk extends Finding {
  readonly start: number;
}

/** For chunks that are grouped by bucket. The pieces are in input order. */
export function groupedPieces(chunks: readonly Chunk[]): number[][] {
  const boundsOf = (chunk: Chunk) => chunk.bounds as Uint32Array;
  return listOf(boundsOf(chunks[0]).length - 1, (bucket) =>
    chunks.flatMap((chunk) => [chunk.start + boundsOf(chunk)[bucket], chunk.start + boundsOf(chunk)[bucket + 1]]),
  );
}

/** The same for chunks that are dealt into blocks, or `undefined` if a worker could not deal. */
export function dealtPieces(chunks: readonly Chunk[]): Uint32Array[] | undefined {
  const deals = chunks.flatMap(({ dealt }) => dealt ?? []);
  if (deals.length < chunks.length) return undefined;
  const sizes = new Uint32Array(deals[0].restLengths.length).fill(2 * chunks.length);
  for (const { blockBuckets } of deals) for (let i = 0; i < blockBuckets.length; i++) sizes[blockBuckets[i]] += 2;
  const buckets = Array.from(sizes, (length) => new Uint32Array(length));
  const filled = new Uint32Array(sizes.length);
  function add(bucket: number, start: number, length: number): number {
    buckets[bucket][filled[bucket]++] = start;
    buckets[bucket][filled[bucket]++] = start + length;
    return start + length;
  }
  deals.forEach(({ blockBuckets, blockLength, restLengths }, chunk) => {
    let at = chunks[chunk].start;
    for (let i = 0; i < blockBuckets.length; i++) at = add(blockBuckets[i], at, blockLength);
    for (let bucket = 0; bucket < restLengths.length; bucket++) at = add(bucket, at, restLengths[bucket]);
  });
  return buckets;
}

/** A task for each bucket, longest first, so that the workers finish together. */
export function groupedSorts(
  buckets: readonly number[][],
  source: Columns,
  target: Columns,
  workFor: (bucket: number) => Work,
): Order[] {
  const bounds = boundsOf(buckets.map(rowsIn));
  return buckets
    .map((pieces, bucket) => ({
      work: workFor(bucket),
      columns: rowsOf(target, bounds[bucket], bounds[bucket + 1]),
      source,
      pieces: Uint32Array.from(pieces),
    }))
    .filter(({ columns }) => columns[0].length > 0)
    .sort((a, b) => b.columns[0].length - a.columns[0].length);
}

/** Dealt buckets sort so quickly that a message for each would show. So tasks take several, and fewer towards the end. */
export function dealtSorts(
  buckets: readonly Uint32Array[],
  source: Columns,
  target: Columns,
  threads: number,
  indicesOnly: boolean,
): Order[] {
  const bounds = boundsOf(buckets.map(rowsIn));
  const sorts: Order[] = [];
  for (let first = 0, end = 1; bounds[first] < target[0].length; first = end++) {
    const most = Math.min(MAX_BATCH.rows, (MAX_BATCH.part * (target[0].length - bounds[first])) / threads);
    while (bounds[end + 1] - bounds[first] <= most) end++;
    const work = { kind: 'sort-dealt', buckets: buckets.slice(first, end), indicesOnly } as const;
    sorts.push({ work, columns: rowsOf(target, bounds[first], bounds[end]), source });
  }
  return sorts;
}
