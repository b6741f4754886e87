// The stable order of a large array, by the sample sort of in-place.ts. The indices wait for their bucket's turn in the
// result, and the codes in one array beside it, so that little fresh memory is touched.
import { type KeyArray, keyTypeOf } from '@bitonic/keys';
import { workingBytesPerKey } from '../calls/limits.ts';
import { BlockStore } from '../sample-sort/block-store.ts';
import { BLOCK_WORDS, BUCKETS, CHUNK_WORDS, Dealer, wordsOf } from './dealer.ts';
import { Pile } from './pile.ts';
import { after, KEPT_BYTES, workspace } from './workspace.ts';

/** The start of the kept workspace is for dealing and for one bucket. The codes wait in the rest, if they fit. */
const FRONT_BYTES = 2 ** 23;

function deal(dealer: Dealer, codeWords: Int32Array, order: Int32Array): [codes: Pile, indices: Pile] {
  const { space, format, start, wordsPerKey } = dealer;
  const numbers = after(start, 4 * CHUNK_WORDS);
  const mirror = after(numbers, 4 * CHUNK_WORDS);
  const blocks = dealer.mirrorBlocks(mirror, 4);
  const codes = new BlockStore(codeWords, BLOCK_WORDS, BUCKETS);
  const indices = new BlockStore(order, dealer.blockLength, BUCKETS);
  dealer.chooseBuckets(true);
  dealer.deal(
    (bucket) => {
      codes.add(bucket, dealer.blocks[bucket]);
      indices.add(bucket, blocks[bucket]);
    },
    (length, first) =>
      space.wasm.dealIndexed(format, start, length, first, numbers, dealer.blocks[0].byteOffset, mirror),
  );
  const rests = blocks.map((_, bucket) => dealer.rest(bucket));
  const indexRests = blocks.map((block, bucket) => block.subarray(0, rests[bucket].length / wordsPerKey));
  return [new Pile(codes, rests), new Pile(indices, indexRests)];
}

/** Keys that fit the kept workspace are ordered faster all at once. */
export function ordersByBuckets({ length, BYTES_PER_ELEMENT: width }: KeyArray): boolean {
  return width >= 4 && length * workingBytesPerKey(width, true) >= KEPT_BYTES;
}

export function orderByBuckets(keys: KeyArray, descending: boolean): Uint32Array<ArrayBuffer> {
  const width = keys.BYTES_PER_ELEMENT;
  const order = new Uint32Array(keys.length);
  const result = wordsOf(order);
  const kept = workspace(KEPT_BYTES);
  const dealer = new Dealer(kept, keys, descending);
  const codesInside = keys.byteLength <= KEPT_BYTES - FRONT_BYTES;
  const codeWords = codesInside
    ? (kept.view('i32', after(kept.heap, FRONT_BYTES + 4 * BLOCK_WORDS), dealer.words.length) as Int32Array)
    : new Int32Array(dealer.words.length);
  const [codes, indices] = deal(dealer, codeWords, result);

  for (let bucket = BUCKETS - 1, end = order.length; bucket >= 0; bucket--) {
    const length = indices.lengthOf(bucket);
    // Indices of equal keys were dealt in order.
    const codeBytes = kept.wasm.isConstantBucket(dealer.format, bucket) ? 0 : length * width;
    const bytes = codeBytes === 0 ? 4 * length : length * workingBytesPerKey(width, true);
    // Asking for more than is kept gives a workspace apart from the codes.
    const space = workspace(codesInside && bytes > FRONT_BYTES ? Math.max(bytes, KEPT_BYTES + 1) : bytes);
    const spare = after(space.heap, codeBytes);
    const to = after(spare, codeBytes);
    const inside = space.view('i32', to, length) as Int32Array;
    indices.take(bucket, inside);
    if (codeBytes > 0) {
      codes.take(bucket, space.view('i32', space.heap, codeBytes / 4) as Int32Array);
      space.wasm.finishIndexed(space.format(keyTypeOf(keys), descending), space.heap, length, spare, to);
    }
    end -= length;
    indices.store.clearFrom(end);
    result.set(inside, end);
  }
  return order;
}
