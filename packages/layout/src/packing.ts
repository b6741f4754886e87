// Packing keys into long messages and unpacking them (Ionescu, section 3.3.1), by runs and not key by key.
import { hasBit, show, wrongType } from '@bitonic/network/internal';
import { bitRange, depositBits, without } from './bit-lists.ts';
import { type Remap, requireRemap } from './remap.ts';

/** Any typed array. Its contents move as raw bits, so NaN payloads survive. */
export interface PackableArray extends ArrayBufferView {
  /** The number of elements: a processor's keys, or a multiple of them if each key is a record of several elements. */
  readonly length: number;
}

type Words = Uint8Array | Uint16Array | Int32Array;

/** From about this many words, one bulk copy beats a loop. */
const BULK_WORDS = 64;
/** The runs in one batch. All messages take their share of a batch while it is in the cache. */
const BATCH_BITS = 9;

function requireArray(name: string, array: PackableArray): void {
  if (!ArrayBuffer.isView(array) || array.length === undefined) throw wrongType(name, 'a typed array', array);
}

function destinationFor<T extends PackableArray>(source: T, into: T | undefined): T {
  if (into === undefined) return new (source.constructor as new (length: number) => T)(source.length);
  requireArray('into', into);
  if (show(into) !== show(source)) throw wrongType('into', `of the same type as the input, ${show(source)}`, into);
  if (into.length !== source.length) {
    throw new RangeError(`into must have the input's length, ${source.length}; got ${into.length}.`);
  }
  if (into.buffer === source.buffer && Math.abs(into.byteOffset - source.byteOffset) < source.byteLength) {
    throw new RangeError('into must not overlap the input; pass another array, or leave it out.');
  }
  return into;
}

function wordsOf({ buffer, byteOffset, byteLength, length }: PackableArray): Words {
  const elementBytes = byteLength / length;
  if (elementBytes === 1) return new Uint8Array(buffer, byteOffset, length);
  if (elementBytes === 2) return new Uint16Array(buffer, byteOffset, length);
  return new Int32Array(buffer, byteOffset, byteLength / 4);
}

/** Runs of `run` words, `count` of them. They start `sourceStride` and `targetStride` words apart. */
interface Batch {
  readonly run: number;
  readonly count: number;
  readonly sourceStride: number;
  readonly targetStride: number;
}

/** Copies one word of each run. */
function copyWords(source: Words, from: number, target: Words, to: number, batch: Batch): void {
  // `**` gives doubles, and a loop that indexes by doubles is several times slower.
  const count = batch.count >>> 0;
  const sourceStride = batch.sourceStride >>> 0;
  const targetStride = batch.targetStride >>> 0;
  for (let i = 0, s = from >>> 0, t = to >>> 0; i < count; i++, s += sourceStride, t += targetStride) {
    target[t] = source[s];
  }
}

function copyBatch(source: Words, from: number, target: Words, to: number, batch: Batch): void {
  const { run, count, sourceStride, targetStride } = batch;
  if (run < BULK_WORDS) {
    for (let word = 0; word < run; word++) copyWords(source, from + word, target, to + word, batch);
    return;
  }
  for (let i = 0; i < count; i++, from += sourceStride, to += targetStride) {
    target.set(source.subarray(from, from + run), to);
  }
}

/** The lowest of the longest stretches of neighbouring bits in `bits`, up to the size of a batch. */
function batchField(bits: readonly number[]): number[] {
  const fields = bits.map((first, at) => bits.slice(at, at + BATCH_BITS).filter((bit, i) => bit === first + i));
  return fields.reduce((best, field) => (field.length > best.length ? field : best), []);
}

/**
 * Moves keys between their local order and their order in messages. The bits below the mask's lowest number the keys of a
 * contiguous run, one field of unmasked bits numbers the runs of a batch, and the rest number the batches.
 */
function regroup<T extends PackableArray>(remap: Remap, packing: boolean, input: T, into: T | undefined): T {
  requireRemap(remap);
  const name = packing ? 'keys' : 'messages';
  requireArray(name, input);
  const bits = bitRange(0, remap.layout.localBits.length);
  const keyCount = 2 ** bits.length;
  if (input.length === 0 || input.length % keyCount !== 0) {
    throw new RangeError(`${name} must have length ${keyCount}, or a multiple of it for records; got ${input.length}.`);
  }
  const output = destinationFor(input, into);
  const source = wordsOf(input);
  const target = wordsOf(output);
  const keyWords = source.length / keyCount;

  const masked = bits.filter((bit) => hasBit(packing ? remap.packMask : remap.unpackMask, bit));
  const runBits = masked[0] ?? bits.length;
  const unmasked = without(bits, masked);
  const field = batchField(unmasked.slice(runBits));
  const rest = without(unmasked.slice(runBits), field);
  const inMessage = (localBits: number[]) => localBits.map((bit) => unmasked.indexOf(bit));
  const localStride = depositBits(1, field) * keyWords;
  const packedStride = depositBits(1, inMessage(field)) * keyWords;
  const [sourceStride, targetStride] = packing ? [localStride, packedStride] : [packedStride, localStride];
  const batch = { run: 2 ** runBits * keyWords, count: 2 ** field.length, sourceStride, targetStride };
  const restInMessage = inMessage(rest);
  const messageWords = remap.messageLength * keyWords;
  const firstWords = bitRange(0, 2 ** masked.length).map((message) => depositBits(message, masked) * keyWords);

  for (let index = 0; index < 2 ** rest.length; index++) {
    const localStart = depositBits(index, rest) * keyWords;
    const packedStart = depositBits(index, restInMessage) * keyWords;
    for (let message = 0; message < firstWords.length; message++) {
      const local = localStart + firstWords[message];
      const packed = packedStart + message * messageWords;
      copyBatch(source, packing ? local : packed, target, packing ? packed : local, batch);
    }
  }
  return output;
}

/**
 * Packs one processor's keys for a remap. The result is its messages end to end, each of `remap.messageLength` keys in
 * their old order. Message i goes to `routeRemap(remap, processor).destinations[i]`.
 *
 * @param into Where to write: an array of the same type and length that does not overlap `keys`. By default, a new one.
 */
export function packMessages<T extends PackableArray>(remap: Remap, keys: T, into?: T): T {
  return regroup(remap, true, keys, into);
}

/**
 * Puts received keys at their local addresses in the remap's layout. `messages` holds the messages end to end, in the
 * order of `routeRemap(remap, processor).sources`.
 *
 * @param into As for {@link packMessages}.
 */
export function unpackMessages<T extends PackableArray>(remap: Remap, messages: T, into?: T): T {
  return regroup(remap, false, messages, into);
}
