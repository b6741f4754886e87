// What the module exports. src/simd/workspace.ts declares the same, and src/simd/kernels.ts lays out the memory.
import { distribute } from './distribute';
import { decode, encode, encodeTied, keyBytes, tieCode } from './formats';
import { carryIndices } from './indices';
import { mergeRuns, prepareRuns } from './merge';
import { sortNarrow } from './narrow';
import { orderCodes, sortCodes } from './partition';
import { findBounds, lowest, runEnd } from './scans';
import { chooseBuckets, isConstant, splitterCount } from './splitters';

export { pendingBytes, startBlocks } from './distribute';
export { FORMATS } from './formats';

/** Where the memory that the caller lays out begins. */
export function heap(): usize {
  return (__heap_base + 63) & ~63;
}

function isWide(format: usize): bool {
  return keyBytes(format) === 8;
}

function sortAs<T>(format: usize, keys: usize, length: usize, spare: usize): void {
  encode<T>(keys, length, format);
  sortCodes<T>(keys, spare, length * sizeof<T>());
  decode<T>(keys, length, format);
}

export function sort(format: usize, keys: usize, length: usize, spare: usize): void {
  if (isWide(format)) sortAs<i64>(format, keys, length, spare);
  else sortAs<i32>(format, keys, length, spare);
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

function orderAs<T>(
  format: usize,
  keys: usize,
  spare: usize,
  offsets: usize,
  segments: usize,
  wanted: usize,
  to: usize,
): void {
  encodeTied<T>(keys, offsetAt(offsets, segments), format);
  carryIndices<T>(keys, offsetAt(offsets, segments), to);
  for (let i: usize = 0; i < segments; i++) {
    const start = offsetAt(offsets, i) * sizeof<T>();
    orderCodes<T>(keys + start, spare + start, offsetAt(offsets, i + 1) * sizeof<T>() - start, wanted * sizeof<T>());
  }
}

/**
 * Writes the first `wanted` indices of the stable order of each segment to `to`, which has room for an index for every
 * code from `keys` to the end of `spare`.
 */
export function order(
  format: usize,
  keys: usize,
  spare: usize,
  offsets: usize,
  segments: usize,
  wanted: usize,
  to: usize,
): void {
  if (isWide(format)) orderAs<i64>(format, keys, spare, offsets, segments, wanted, to);
  else orderAs<i32>(format, keys, spare, offsets, segments, wanted, to);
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

// The steps of src/simd/in-place.ts.

function isRunAs<T>(format: usize, keys: usize, length: usize, falling: bool): bool {
  const end = keys + length * sizeof<T>();
  encode<T>(keys, length, format);
  return runEnd<T>(keys, end, falling) === end;
}

/** Whether the keys are in order or, if `falling`, in the reverse of it. It leaves their codes. */
export function isRun(format: usize, keys: usize, length: usize, falling: bool): bool {
  return isWide(format) ? isRunAs<i64>(format, keys, length, falling) : isRunAs<i32>(format, keys, length, falling);
}

function sampleAs<T>(format: usize, keys: usize, length: usize, spare: usize, buckets: usize): void {
  encode<T>(keys, length, format);
  sortCodes<T>(keys, spare, length * sizeof<T>());
  chooseBuckets<T>(keys, length, buckets);
}

/** Chooses at most `buckets` buckets from a sample of the keys, and returns how many. */
export function sample(format: usize, keys: usize, length: usize, spare: usize, buckets: usize): usize {
  if (isWide(format)) sampleAs<i64>(format, keys, length, spare, buckets);
  else sampleAs<i32>(format, keys, length, spare, buckets);
  return splitterCount + 1;
}

function dealAs<T>(format: usize, keys: usize, length: usize): void {
  encode<T>(keys, length, format);
  distribute<T>(keys, length);
}

export function deal(format: usize, keys: usize, length: usize): void {
  if (isWide(format)) dealAs<i64>(format, keys, length);
  else dealAs<i32>(format, keys, length);
}

export function isConstantBucket(format: usize, bucket: usize): bool {
  return isWide(format) ? isConstant<i64>(bucket) : isConstant<i32>(bucket);
}

function finishAs<T>(format: usize, codes: usize, length: usize, spare: usize): void {
  sortCodes<T>(codes, spare, length * sizeof<T>());
  decode<T>(codes, length, format);
}

/** Sorts codes and turns them back into keys. */
export function finish(format: usize, codes: usize, length: usize, spare: usize): void {
  if (isWide(format)) finishAs<i64>(format, codes, length, spare);
  else finishAs<i32>(format, codes, length, spare);
}
