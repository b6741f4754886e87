// Copies to and from shared memory. V8 makes those a word at a time, and a byte at a time unless both ends sit alike
// within a word.
import type { KeyArray } from '@bitonic/keys';
import { copy } from './views.ts';

const WORD_BYTES = 8;
/** Fits the first-level cache. */
const BOUNCE_BYTES = 2 ** 14;
/** A longer copy waits on memory however it is made. */
const SHORT_BYTES = 2 ** 16;

interface NodeGlobals {
  readonly process?: { readonly release?: { readonly name?: string } };
  readonly Buffer?: { from(buffer: ArrayBufferLike, start: number, length: number): { fill(bytes: Uint8Array): void } };
}

/** In Node itself, filling a Buffer from bytes is a plain memcpy. Runtimes that imitate Node may loop instead. */
function findNodeBuffer(): NodeGlobals['Buffer'] {
  const { process, Buffer } = globalThis as NodeGlobals;
  return process?.release?.name === 'node' && !('Deno' in globalThis || 'Bun' in globalThis) ? Buffer : undefined;
}

const NodeBuffer = /* @__PURE__ */ findNodeBuffer();
let bounce: Uint8Array | undefined;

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

/** Copies between arrays of one type that do not overlap, and that may be shared. */
export function copyShared(from: KeyArray, to: KeyArray, at = 0): void {
  const { buffer, byteOffset, byteLength } = from;
  const start = to.byteOffset + at * to.BYTES_PER_ELEMENT;
  const skewed = (start - byteOffset) % WORD_BYTES !== 0;
  const isPrivate = buffer instanceof ArrayBuffer && to.buffer instanceof ArrayBuffer;
  const helps = skewed || (NodeBuffer !== undefined && byteLength <= SHORT_BYTES);
  // The plain copy is also the one that refuses a range past the end.
  if (isPrivate || !helps || byteLength === 0 || at + from.length > to.length) {
    copy(from, to, at);
    return;
  }
  const source = new Uint8Array(buffer, byteOffset, byteLength);
  if (NodeBuffer) NodeBuffer.from(to.buffer, start, byteLength).fill(source);
  else copySkewed(source, new Uint8Array(to.buffer, start, byteLength));
}
