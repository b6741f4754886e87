// Packing, unpacking, transposing and reversing all reorder or flip the bits of an index. Such maps compose, so one
// pass over the keys does any chain of them.
import { keysOf } from '../../bytes.ts';
import { listOf } from '../../numbers.ts';

/** Maps index `i` to `origin` XOR the `images` of the bits set in `i`. */
export interface IndexMap {
  readonly origin: number;
  readonly images: readonly number[];
}

function apply({ origin, images }: IndexMap, index: number): number {
  return images.reduce((sum, image, bit) => ((index >> bit) & 1 ? sum ^ image : sum), origin);
}

/** The map that agrees with `target`, which must be one, on indices of `bits` bits. */
export function mapOf(bits: number, target: (index: number) => number): IndexMap {
  const origin = target(0);
  return { origin, images: listOf(bits, (bit) => target(1 << bit) ^ origin) };
}

/** The maps one after another. */
export function chain(...maps: IndexMap[]): IndexMap {
  return mapOf(maps[0].images.length, (index) => maps.reduce((at, map) => apply(map, at), index));
}

/** Sends bit `i` to bit `order[i]`. */
export function spreading(order: readonly number[]): IndexMap {
  return { origin: 0, images: order.map((bit) => 1 << bit) };
}

/** Sends bit `order[i]` to bit `i`. */
export function collecting(order: readonly number[]): IndexMap {
  return spreading(order.map((_, bit) => order.indexOf(bit)));
}

/** Every XOR of `origin` with some of `images`, in counting order. */
function tabulate(origin: number, images: readonly number[]): Int32Array {
  const table = new Int32Array(1 << images.length).fill(origin);
  images.forEach((image, bit) => {
    for (let i = 0; i < 1 << bit; i++) table[(1 << bit) + i] = table[i] ^ image;
  });
  return table;
}

type Words = Uint8Array | Uint16Array | Uint32Array;

/** The place of stretch `i` is `low[i's low bits] ^ high[the rest]`. */
interface Places {
  readonly low: Int32Array;
  readonly high: Int32Array;
}

/** From about this many words, one bulk copy beats a loop. */
const BULK_WORDS = 48;

function placesOf({ origin, images }: IndexMap): Places {
  const half = images.length >> 1;
  return { low: tabulate(origin, images.slice(0, half)), high: tabulate(0, images.slice(half)) };
}

/** The same map for parts `2 ** bits` times smaller, or larger if `bits` is negative. */
function rescaled({ origin, images }: IndexMap, bits: number): IndexMap {
  const scale = (index: number) => (bits < 0 ? index >> -bits : index << bits);
  const added = listOf(Math.max(0, bits), (bit) => 1 << bit);
  return { origin: scale(origin), images: [...added, ...images.slice(Math.max(0, -bits)).map(scale)] };
}

/** Moves words `start` up to `end`, whose places are `base ^ low[index + shift]`. */
function moveRow(
  from: Words,
  start: number,
  end: number,
  to: Words,
  low: Int32Array,
  shift: number,
  base: number,
): void {
  let i = start | 0;
  // Four at a time, loads first, so that they need not wait to learn where the stores go.
  for (let j = (start + shift) | 0; i + 4 <= end; i += 4, j += 4) {
    const a = from[i];
    const b = from[i + 1];
    const c = from[i + 2];
    const d = from[i + 3];
    const toA = base ^ low[j];
    const toB = base ^ low[j + 1];
    const toC = base ^ low[j + 2];
    const toD = base ^ low[j + 3];
    to[toA] = a;
    to[toB] = b;
    to[toC] = c;
    to[toD] = d;
  }
  for (; i < end; i++) to[base ^ low[i + shift]] = from[i];
}

function moveWords(from: Words, start: number, to: Words, { low, high }: Places): void {
  for (let row = Math.floor(start / low.length), i = 0; i < from.length; row++) {
    const shift = (start - row * low.length) | 0;
    const end = Math.min(from.length, low.length - shift) | 0;
    moveRow(from, i, end, to, low, shift, high[row]);
    i = end;
  }
}

function moveStretches(from: Words, start: number, to: Words, { low, high }: Places, stretch: number): void {
  const [mask, bits] = [low.length - 1, 31 - Math.clz32(low.length)];
  for (let i = 0, index = (start / stretch) | 0, skipped = start % stretch; i < from.length; index++, skipped = 0) {
    const end = Math.min(from.length, i + stretch - skipped);
    let at = (low[index & mask] ^ high[index >> bits]) * stretch + skipped;
    if (stretch >= BULK_WORDS) to.set(from.subarray(i, end), at);
    else for (let word = i; word < end; word++) to[at++] = from[word];
    i = end;
  }
}

/**
 * Returns a function that writes any range of an array of blocks to where `map` sends it in `target`. The range is
 * given by its bytes and the offset of the first.
 */
export function blockMover(
  map: IndexMap,
  blockBytes: number,
  itemBytes: number,
  target: Uint8Array,
): (bytes: Uint8Array, byteOffset: number) => void {
  // Low bits that the map leaves alone make stretches of blocks that stay together.
  const touches = (bit: number) => (image: number, other: number) => other !== bit && (image >> bit) & 1;
  const moves = (image: number, bit: number) => image !== 1 << bit || [...map.images, map.origin].some(touches(bit));
  const still = [...map.images, 0].findIndex(moves);

  const wordBytes = Math.min(itemBytes, 4);
  const wordsOf = (bytes: Uint8Array) => keysOf(`u${8 * wordBytes}` as 'u32', bytes) as Words;
  const to = wordsOf(target);
  const stretch = Math.round((blockBytes * 2 ** still) / wordBytes);
  const byWords = stretch < BULK_WORDS && (stretch & (stretch - 1)) === 0;
  const places = placesOf(rescaled(map, (byWords ? Math.log2(stretch) : 0) - still));
  return (bytes, byteOffset) => {
    if (byWords) moveWords(wordsOf(bytes), byteOffset / wordBytes, to, places);
    else moveStretches(wordsOf(bytes), byteOffset / wordBytes, to, places, stretch);
  };
}
