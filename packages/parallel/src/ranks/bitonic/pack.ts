// Moves blocks to where an index map sends them. That packs messages, unpacks them, or does both at once.
import { transposeCells } from '@bitonic/wasm/internal';
import { keysOf } from '../../bytes.ts';
import { listOf } from '../../numbers.ts';
import { apply, type IndexMap } from './index-map.ts';

/** Writes a range of an array of blocks, given by its bytes and the offset of the first, to its places. */
export type Mover = (bytes: Uint8Array, byteOffset: number) => void;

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
/** For longer stretches, a bulk copy of each beats transposing, which copies them three times. */
const MAX_TRANSPOSED_STRETCH_BYTES = 512;
/** A matrix of this size and its transpose stay in the second-level cache. */
const TRANSPOSED_BYTES = 2 ** 16;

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

/** Moves any map's stretches in JavaScript, by words if they are short. */
function generalMover(map: IndexMap, stretchBytes: number, itemBytes: number, target: Uint8Array): Mover {
  const wordBytes = Math.min(itemBytes, 4);
  const wordsOf = (bytes: Uint8Array) => keysOf(`u${8 * wordBytes}` as 'u32', bytes) as Words;
  const to = wordsOf(target);
  const stretch = stretchBytes / wordBytes;
  const byWords = stretch < BULK_WORDS && (stretch & (stretch - 1)) === 0;
  const places = placesOf(byWords ? rescaled(map, Math.log2(stretch)) : map);
  return (bytes, byteOffset) => {
    if (byWords) moveWords(wordsOf(bytes), byteOffset / wordBytes, to, places);
    else moveStretches(wordsOf(bytes), byteOffset / wordBytes, to, places, stretch);
  };
}

/** If the map sends consecutive stretches to each of some messages in turn, the count of those messages. */
function roundRobinMessages({ origin, images }: IndexMap): number | undefined {
  const messageBits = images.indexOf(1);
  const positions = 2 ** (images.length - messageBits);
  const inTurn = images.every((image, bit) =>
    bit < messageBits ? image % positions === 0 : image === 1 << (bit - messageBits),
  );
  return messageBits > 0 && inTurn && origin % positions === 0 ? 2 ** messageBits : undefined;
}

/** Sending stretches to messages in turn transposes a matrix with a column for each message, which SIMD does fast. */
function transposingMover(
  map: IndexMap,
  stretchBytes: number,
  messages: number,
  target: Uint8Array,
  general: Mover,
): Mover {
  const rowBytes = messages * stretchBytes;
  const starts = listOf(messages, (message) => apply(map, message) * stretchBytes);
  return (bytes, byteOffset) => {
    let done = Math.min(bytes.length, (rowBytes - (byteOffset % rowBytes)) % rowBytes);
    general(bytes.subarray(0, done), byteOffset);
    while (bytes.length - done >= rowBytes) {
      const rows = Math.floor(Math.min(bytes.length - done, Math.max(rowBytes, TRANSPOSED_BYTES)) / rowBytes);
      const columns = transposeCells(bytes.subarray(done, done + rows * rowBytes), messages, stretchBytes);
      if (!columns) break;
      const [length, position] = [rows * stretchBytes, (byteOffset + done) / messages];
      for (const [message, start] of starts.entries()) {
        target.set(columns.subarray(message * length, (message + 1) * length), start + position);
      }
      done += rows * rowBytes;
    }
    general(bytes.subarray(done), byteOffset + done);
  };
}

/** Returns a function that writes any range of an array of blocks to where `map` sends it in `target`. */
export function blockMover(map: IndexMap, blockBytes: number, itemBytes: number, target: Uint8Array): Mover {
  // Low bits that the map leaves alone make *stretches* of blocks that stay together.
  const touches = (bit: number) => (image: number, other: number) => other !== bit && (image >> bit) & 1;
  const moves = (image: number, bit: number) => image !== 1 << bit || [...map.images, map.origin].some(touches(bit));
  const still = [...map.images, 0].findIndex(moves);
  const [stretches, stretchBytes] = [rescaled(map, -still), blockBytes * 2 ** still];

  const general = generalMover(stretches, stretchBytes, itemBytes, target);
  const messages = stretchBytes <= MAX_TRANSPOSED_STRETCH_BYTES && roundRobinMessages(stretches);
  return messages ? transposingMover(stretches, stretchBytes, messages, target, general) : general;
}
