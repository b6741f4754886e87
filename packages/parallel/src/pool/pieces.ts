// Where each bucket's rows lie once the workers have split their chunks: a start and an end for each piece.
import { listOf } from '../numbers.ts';
import type { Finding } from '../worker/protocol.ts';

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

/** For chunks that are dealt into blocks, or `undefined` if a worker could not deal. */
export function dealtPieces(chunks: readonly Chunk[]): number[][] | undefined {
  const buckets = chunks[0].dealt?.restLengths.length ?? 0;
  const blocks = listOf(buckets, (): number[] => []);
  const rests = listOf(buckets, (): number[] => []);
  for (const { start, dealt } of chunks) {
    if (!dealt || buckets === 0) return undefined;
    let at = start;
    const add = (pieces: number[], length: number) => {
      pieces.push(at, at + length);
      at += length;
    };
    for (const bucket of dealt.blockBuckets) add(blocks[bucket], dealt.blockLength);
    for (const [bucket, length] of dealt.restLengths.entries()) add(rests[bucket], length);
  }
  // Full blocks first, so that they stay on whole words when they are laid end to end.
  return blocks.map((pieces, bucket) => pieces.concat(rests[bucket]));
}
