// The stable order of a large array, by the sample sort of in-place.ts. The indices wait for their bucket's turn in the
// result, and the codes in one array beside it, so that little fresh memory is touched.
import { type KeyArray, keyTypeOf } from '@bitonic/keys';
import { workingBytesPerKey } from '../limits.ts';
import { BlockStore } from './block-store.ts';
import { BLOCK_WORDS, BUCKETS, CHUNK_WORDS, DEALER_BYTES, Dealer, wordsOf } from './dealer.ts';
import { after, KEPT_BYTES, workspace } from './workspace.ts';

/** The codes or the indices of every bucket: its full blocks, and then its rest. */
interface Pile {
  readonly store: BlockStore;
  readonly rests: readonly Int32Array[];
}

function deal(keys: KeyArray, descending: boolean, order: Int32Array): [codes: Pile, indices: Pile] {
  const dealer = new Dealer(workspace(2 * DEALER_BYTES + 2 * 4 * CHUNK_WORDS), keys, descending);
  const { space, format, start, words, wordsPerKey } = dealer;
  const numbers = after(start, 4 * CHUNK_WORDS);
  const mirror = after(numbers, 4 * CHUNK_WORDS);
  const blocks = dealer.mirrorBlocks(mirror, 4);
  const codes = new BlockStore(new Int32Array(words.length), BLOCK_WORDS, BUCKETS);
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
  const rests = blocks.map((_, bucket) => dealer.rest(bucket).slice());
  return [
    { store: codes, rests },
    { store: indices, rests: blocks.map((block, bucket) => block.slice(0, rests[bucket].length / wordsPerKey)) },
  ];
}

function take({ store, rests }: Pile, bucket: number, into: Int32Array): void {
  const stored = store.lengthOf(bucket);
  store.take(bucket, stored, into);
  into.set(rests[bucket], stored);
}

/** Keys that fit the kept workspace are ordered faster all at once. */
export function ordersByBuckets({ length, BYTES_PER_ELEMENT: width }: KeyArray): boolean {
  return width >= 4 && length * workingBytesPerKey(width, true) >= KEPT_BYTES;
}

export function orderByBuckets(keys: KeyArray, descending: boolean): Uint32Array<ArrayBuffer> {
  const width = keys.BYTES_PER_ELEMENT;
  const order = new Uint32Array(keys.length);
  const result = wordsOf(order);
  const [codes, indices] = deal(keys, descending, result);
  for (let bucket = BUCKETS - 1, end = order.length; bucket >= 0; bucket--) {
    const length = indices.store.lengthOf(bucket) + indices.rests[bucket].length;
    const space = workspace(length * workingBytesPerKey(width, true));
    const spare = after(space.heap, length * width);
    const to = after(spare, length * width);
    const inside = space.view('i32', to, length) as Int32Array;
    take(codes, bucket, space.view('i32', space.heap, (length * width) / 4) as Int32Array);
    take(indices, bucket, inside);
    space.wasm.finishIndexed(space.format(keyTypeOf(keys), descending), space.heap, length, spare, to);
    end -= length;
    indices.store.clearFrom(end);
    result.set(inside, end);
  }
  return order;
}
