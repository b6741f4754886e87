// What the module exports. src/simd/exports.ts declares the same.
import { sortNarrow } from './counting';
import { decode, encode, encodeTied, isWide, keyBytes, tieCode } from './formats';
import { carry } from './indices';
import { mergeRuns, prepareRuns } from './merge';
import { orderCodes, sortCodes } from './radix';
import { findBounds, lowest, runEnd } from './scans';

export { FORMATS } from './formats';
export { gather } from './gather';
export { countUp } from './indices';
export { partition, pendingBytes, startBlocks } from './partition';
export { findCandidates } from './select';
export { isConstantBucket, setSplitters } from './splitters';
export { listValues, orderTallied, startTally, tally } from './tally';
export { continueTextSort, startTextSort } from './text';
export { transpose } from './transpose';

/** Where the memory that the caller lays out begins. */
export function heap(): usize {
  return (__heap_base + 63) & ~63;
}

function isRunAs<T>(format: usize, keys: usize, length: usize, falling: bool): bool {
  const end = keys + length * sizeof<T>();
  encode<T>(keys, length, format);
  return runEnd<T>(keys, end, falling) === end;
}

/** Whether the keys are in order or, if `falling`, in the reverse of it. It leaves their codes. */
export function isRun(format: usize, keys: usize, length: usize, falling: bool): bool {
  return isWide(format) ? isRunAs<i64>(format, keys, length, falling) : isRunAs<i32>(format, keys, length, falling);
}

export function sortByCounting(format: usize, keys: usize, length: usize): void {
  if (keyBytes(format) === 1) sortNarrow<i8>(keys, length, format);
  else sortNarrow<i16>(keys, length, format);
}

function offsetAt(offsets: usize, index: usize): usize {
  return load<usize>(offsets + index * 4);
}

function sortSegmentsAs<T>(format: usize, keys: usize, spare: usize, offsets: usize, segments: usize): void {
  encode<T>(keys, offsetAt(offsets, segments), format);
  for (let i: usize = 0; i < segments; i++) {
    const bytes = (offsetAt(offsets, i + 1) - offsetAt(offsets, i)) * sizeof<T>();
    sortCodes<T>(keys + offsetAt(offsets, i) * sizeof<T>(), spare, bytes);
  }
  decode<T>(keys, offsetAt(offsets, segments), format);
}

export function sortSegments(format: usize, keys: usize, spare: usize, offsets: usize, segments: usize): void {
  if (isWide(format)) sortSegmentsAs<i64>(format, keys, spare, offsets, segments);
  else sortSegmentsAs<i32>(format, keys, spare, offsets, segments);
}

function sortIndicesAs<T>(
  format: usize,
  keys: usize,
  spare: usize,
  offsets: usize,
  segments: usize,
  wanted: usize,
  indices: usize,
): void {
  encodeTied<T>(keys, offsetAt(offsets, segments), format);
  carry<T>(keys, indices);
  for (let i: usize = 0; i < segments; i++) {
    const start = offsetAt(offsets, i) * sizeof<T>();
    orderCodes<T>(keys + start, spare + start, offsetAt(offsets, i + 1) * sizeof<T>() - start, wanted * sizeof<T>());
  }
}

/**
 * Sorts the indices of each segment by their keys, stably. Only the first `wanted` of a segment need be right. `indices`
 * has room for an index for every code from `keys` to the end of `spare`.
 */
export function sortIndices(
  format: usize,
  keys: usize,
  spare: usize,
  offsets: usize,
  segments: usize,
  wanted: usize,
  indices: usize,
): void {
  if (isWide(format)) sortIndicesAs<i64>(format, keys, spare, offsets, segments, wanted, indices);
  else sortIndicesAs<i32>(format, keys, spare, offsets, segments, wanted, indices);
}

function mergeAs<T>(format: usize, keys: usize, spare: usize, offsets: usize, runs: usize): isize {
  const length = offsetAt(offsets, runs);
  encode<T>(keys, length, format);
  const fault = prepareRuns<T>(keys, spare, offsets, runs, tieCode<T>(format));
  if (fault >= 0) return ~fault;
  const merged = mergeRuns<T>(keys, spare, offsets, runs);
  decode<T>(merged, length, format);
  return merged === keys ? 0 : 1;
}

/** Returns 0 if the merged keys are at `keys`, 1 if at `spare`, or the inverted index of a key that is out of order. */
export function merge(format: usize, keys: usize, spare: usize, offsets: usize, runs: usize): isize {
  if (isWide(format)) return mergeAs<i64>(format, keys, spare, offsets, runs);
  return mergeAs<i32>(format, keys, spare, offsets, runs);
}

function blockMinimaAs<T>(format: usize, keys: usize, length: usize, blockLength: usize, to: usize): void {
  encodeTied<T>(keys, length, format);
  for (let start: usize = 0; start < length; start += blockLength, to += sizeof<T>()) {
    findBounds<T>(keys + start * sizeof<T>(), keys + min(start + blockLength, length) * sizeof<T>());
    store<T>(to, lowest<T>());
  }
}

export function blockMinima(format: usize, keys: usize, length: usize, blockLength: usize, to: usize): void {
  if (isWide(format)) blockMinimaAs<i64>(format, keys, length, blockLength, to);
  else blockMinimaAs<i32>(format, keys, length, blockLength, to);
}
