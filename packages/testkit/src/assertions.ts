// Assertions that need no test runner and stay fast on millions of keys.
import { allocate, bitsAt, bytesOf, type Keys, typeOf, wordsOf } from './arrays.ts';
import { type Direction, referenceCompare } from './reference.ts';

/** Throws unless the two arrays have the same type, length and bits. The message shows the first difference. */
export function assertSameBits(actual: Keys, expected: Keys, what = 'keys'): void {
  if (!ArrayBuffer.isView(actual) || typeOf(actual) !== typeOf(expected) || actual.length !== expected.length) {
    const shape = (keys: Keys) => `${keys?.constructor.name}(${keys?.length})`;
    throw new Error(`${what}: got ${shape(actual)}, expected ${shape(expected)}`);
  }
  const [got, wanted] = [wordsOf(actual), wordsOf(expected)];
  for (let word = 0; word < wanted.length; word++) {
    if (got[word] === wanted[word]) continue;
    const index = Math.floor((word * expected.length) / wanted.length);
    const show = (keys: Keys) => `${keys[index]} (0x${bitsAt(keys, index).toString(16)})`;
    throw new Error(`${what}[${index}] of ${expected.length} is ${show(actual)}, expected ${show(expected)}`);
  }
}

/** Throws unless `indices` is the stable order of `keys`. It takes linear time, so it suits large inputs. */
export function assertArgsort(
  keys: ArrayLike<number | bigint>,
  indices: ArrayLike<number>,
  { descending }: Direction = {},
): void {
  if (indices.length !== keys.length) throw new Error(`got ${indices.length} indices for ${keys.length} keys`);
  // Indices in range whose (key, index) pairs strictly rise are all different, and so are a permutation.
  for (let i = 0; i < indices.length; i++) {
    const index = indices[i];
    if (keys[index] === undefined) throw new Error(`indices[${i}] is ${index}, which is not among the keys`);
    const before = indices[i - 1];
    if (i > 0 && (referenceCompare(keys[before], keys[index], descending) || before - index) >= 0) {
      throw new Error(`indices[${i}] is ${index} (key ${keys[index]}), after ${before} (key ${keys[before]})`);
    }
  }
}

const GUARD_BYTES = 72;
const guardByte = (position: number) => (0xa5 + 37 * position) & 0xff;

/** A copy of some keys in the middle of a larger buffer. */
export interface Guarded<Array extends Keys> {
  /** The copy. It is aligned to its own key width and no further. */
  readonly keys: Array;
  /** Throws if a byte on either side of the copy has changed. */
  assertGuards(): void;
}

/** Copies `source` between guard words, into a buffer from `createBuffer`. */
export function guarded<Array extends Keys>(
  source: Array,
  createBuffer: (bytes: number) => ArrayBufferLike = (bytes) => new ArrayBuffer(bytes),
): Guarded<Array> {
  const start = GUARD_BYTES - 8 + source.BYTES_PER_ELEMENT;
  const end = start + source.byteLength;
  const bytes = new Uint8Array(createBuffer(end + GUARD_BYTES));
  const eachGuard = (visit: (position: number) => void) => {
    for (let i = 0; i < start; i++) visit(i);
    for (let i = end; i < end + GUARD_BYTES; i++) visit(i);
  };
  eachGuard((position) => {
    bytes[position] = guardByte(position);
  });
  bytes.set(bytesOf(source), start);
  return {
    keys: allocate(typeOf(source), source.length, bytes.buffer, start) as Array,
    assertGuards: () =>
      eachGuard((position) => {
        if (bytes[position] === guardByte(position)) return;
        throw new Error(`a guard word ${position < start ? 'before' : 'after'} the array was overwritten`);
      }),
  };
}
