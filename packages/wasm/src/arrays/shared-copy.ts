// Copies to and from shared memory. V8 makes those a word at a time, and a byte at a time unless both ends sit alike
// within a word.
import type { KeyArray } from '@bitonic/keys';
import { BOUNCE_BYTES, MAX_SHORT_LENGTH, MAX_TOUCHED_BYTES, TOUCH_BYTES } from '../tuning.ts';
import { copy } from './views.ts';

const WORD_BYTES = 8;
/** A view of bytes may be shorter than an array of wider keys, so a long target is seen a part at a time. */
const WINDOW_BYTES = 2 ** 30;

interface Filled {
  fill(bytes: Uint8Array, start: number, end: number): void;
}

interface NodeGlobals {
  readonly process?: { readonly release?: { readonly name?: string } };
  readonly Buffer?: { from(buffer: ArrayBufferLike, start: number, length: number): Filled };
}

/** In Node itself, filling a Buffer from bytes is a plain memcpy. Runtimes that imitate Node may loop instead. */
function findNodeBuffer(): NodeGlobals['Buffer'] {
  const { process, Buffer } = globalThis as NodeGlobals;
  return process?.release?.name === 'node' && !('Deno' in globalThis || 'Bun' in globalThis) ? Buffer : undefined;
}

const NodeBuffer = /* @__PURE__ */ findNodeBuffer();
const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);
/** An engine drops reads whose values go nowhere. */
const touched = /* @__PURE__ */ new Uint8Array(1);
let bounce: Uint8Array | undefined;

type Place = Pick<KeyArray, 'buffer' | 'byteOffset' | 'byteLength'>;

function placeOf({ buffer, byteOffset, byteLength }: KeyArray): Place {
  return { buffer, byteOffset, byteLength };
}

/** Shifts the bytes within a private buffer on their way. */
function copySkewed(source: Uint8Array, target: Uint8Array): void {
  const [sourceSkew, targetSkew] = [source.byteOffset % WORD_BYTES, target.byteOffset % WORD_BYTES];
  bounce ??= new Uint8Array(BOUNCE_BYTES + WORD_BYTES);
  for (let start = 0; start < source.length; start += BOUNCE_BYTES) {
    const part = source.subarray(start, start + BOUNCE_BYTES);
    bounce.set(part, sourceSkew);
    bounce.copyWithin(targetSkew, sourceSkew, sourceSkew + part.length);
    target.set(bounce.subarray(targetSkew, targetSkew + part.length), start);
  }
}

/**
 * Makes many copies between two arrays of one key width, which do not overlap and may be shared. It looks at the
 * arrays once, since that takes longer than copying a few thousand bytes.
 */
export class Copier {
  readonly #width: number;
  readonly #source: Place;
  readonly #target: Place;
  readonly #shared: boolean;
  /** The target's bytes from `#windowStart` on, and the same as a Buffer if that copies faster. */
  #window = NO_BYTES;
  #filled: Filled | undefined;
  #windowStart = 0;

  constructor(from: KeyArray, to: KeyArray) {
    this.#width = from.BYTES_PER_ELEMENT;
    this.#source = placeOf(from);
    this.#target = placeOf(to);
    this.#shared = !(this.#source.buffer instanceof ArrayBuffer && this.#target.buffer instanceof ArrayBuffer);
  }

  /** Copies keys `start` up to `end`, to the places from `at` on. */
  copy(start: number, end: number, at: number): void {
    const width = this.#width;
    const length = (end - start) * width;
    if (end * width > this.#source.byteLength || at * width + length > this.#target.byteLength) {
      throw new RangeError(`Keys ${start} to ${end} cannot be copied to ${at}: an array is too short.`);
    }
    if (length === 0) return;
    const from = this.#source.byteOffset + start * width;
    const to = this.#target.byteOffset + at * width;
    if (to < this.#windowStart || to + length > this.#windowStart + this.#window.length) this.#moveWindow(to, length);
    const bytes = new Uint8Array(this.#source.buffer, from, length);
    const within = to - this.#windowStart;
    if (this.#filled) this.#filled.fill(bytes, within, within + length);
    else if (this.#shared && (to - from) % WORD_BYTES !== 0) copySkewed(bytes, this.#window.subarray(within));
    else this.#window.set(bytes, within);
  }

  /** Lays pieces end to end. Each is given by its start and its end. */
  gather(pieces: ArrayLike<number>): void {
    const { buffer, byteOffset, byteLength } = this.#source;
    const source = new DataView(buffer, byteOffset, byteLength);
    const width = this.#width;
    // The pieces are far apart. Reading a little of each first lets the waits for memory overlap.
    for (let i = 0; i < pieces.length; i += 2) {
      const end = Math.min(pieces[i + 1] * width, pieces[i] * width + MAX_TOUCHED_BYTES);
      for (let byte = pieces[i] * width; byte < end; byte += TOUCH_BYTES) touched[0] |= source.getUint8(byte);
    }
    for (let i = 0, at = 0; i < pieces.length; at += pieces[i + 1] - pieces[i], i += 2) {
      this.copy(pieces[i], pieces[i + 1], at);
    }
  }

  #moveWindow(start: number, least: number): void {
    const { buffer, byteOffset, byteLength } = this.#target;
    const length = Math.min(byteOffset + byteLength - start, Math.max(least, WINDOW_BYTES));
    this.#windowStart = start;
    this.#window = new Uint8Array(buffer, start, length);
    if (this.#shared) this.#filled = NodeBuffer?.from(buffer, start, length);
  }
}

/** One copy between arrays of one type, which do not overlap and may be shared. */
export function copyShared(from: KeyArray, to: KeyArray, at = 0): void {
  const plain =
    from.length <= MAX_SHORT_LENGTH || (from.buffer instanceof ArrayBuffer && to.buffer instanceof ArrayBuffer);
  if (plain) copy(from, to, at);
  else new Copier(from, to).copy(0, from.length, at);
}
