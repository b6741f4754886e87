// Least-significant-digit radix sort of indices: stable, and linear on every input.
import type { CodeArray } from '@bitonic/keys';
import { identity } from '../arrays/views.ts';
import { MIN_JAVASCRIPT_RADIX_LENGTH } from '../tuning.ts';

/** The indices that put `codes` in ascending order, ties in input order. */
export function stableOrder(codes: CodeArray): Uint32Array<ArrayBuffer> {
  let order = identity(codes.length);
  if (codes.length < MIN_JAVASCRIPT_RADIX_LENGTH)
    return order.sort((a, b) => (codes[a] < codes[b] ? -1 : +(codes[a] > codes[b])));

  const width = codes.BYTES_PER_ELEMENT;
  const bytes = new Uint8Array(codes.buffer, codes.byteOffset, codes.byteLength);
  const littleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
  const cursors = new Uint32Array(256);
  let spare = new Uint32Array(codes.length);
  for (let digit = 0; digit < width; digit++) {
    const byte = littleEndian ? digit : width - 1 - digit;
    cursors.fill(0);
    for (let at = byte; at < bytes.length; at += width) cursors[bytes[at]]++;
    if (cursors[bytes[byte]] === codes.length) continue;
    for (let value = 0, start = 0; value < 256; value++) {
      const count = cursors[value];
      cursors[value] = start;
      start += count;
    }
    for (let i = 0; i < order.length; i++) spare[cursors[bytes[order[i] * width + byte]]++] = order[i];
    [order, spare] = [spare, order];
  }
  return order;
}
