// Most-significant-digit radix sort, down to buckets that a bitonic network sorts within the first-level cache.
import { BLOCK_BYTES } from '../generated/networks';
import {
  FAN_OUT,
  MAX_LEAF_BYTES,
  MIN_RADIX_BUCKET_LENGTH,
  MIN_SAMPLED_LENGTH,
  NETWORK_LENGTH,
  WIDE_NETWORK_LENGTH,
} from '../generated/tuning';
import { chooseDigit, MAX_DIGIT_BITS } from './digits';
import { count, countingSort, isDense } from './histogram';
import { carryNothing, deliver, indexed } from './indices';
import { sortLeaf } from './leaf';
import { estimateBounds, findBounds, highest, lowest, reverse, runEnd } from './scans';
import { joinBins, scatter } from './scatter';
import { sortByTags } from './tags';
import { bitLength } from './vectors';

/** The largest buckets that go straight to the network. */
const MAX_LEAF_LENGTH = MAX_LEAF_BYTES / 4;

/**
 * Each level in progress keeps a cursor for each of its buckets here. Of any two levels, one makes the range at least
 * 6 bits narrower or the length 256 times smaller, so there are fewer than 32.
 */
const CURSORS = memory.data(32 * (2 * i32(FAN_OUT) + 2) * 4, 16);

/** Sorts at most MAX_LEAF_LENGTH codes. */
function sortShort<T>(from: usize, spare: usize, to: usize, bytes: usize): void {
  if (bytes === 0) return;
  if (runEnd<T>(from, from + bytes, false) === from + bytes) deliver<T>(from, to, bytes);
  else if (indexed || (sizeof<T>() === 8 && bytes > WIDE_NETWORK_LENGTH * 8)) sortByTags<T>(from, spare, to, bytes);
  else sortLeaf<T>(from, to, bytes);
}

/** Sorts the ranges that need no buckets. Returns false for any other. */
function sortDirectly<T>(from: usize, spare: usize, to: usize, bytes: usize): bool {
  const end = from + bytes;
  if (!indexed && bytes > 0 && runEnd<T>(from, end, true) === end) reverse<T>(from, to, bytes);
  else if (bytes <= NETWORK_LENGTH * sizeof<T>()) sortShort<T>(from, spare, to, bytes);
  else if (runEnd<T>(from, end, false) === end) deliver<T>(from, to, bytes);
  else return false;
  return true;
}

/** The most codes that joined bins may hold. For a leaf it is a power of two, which wastes none of the network. */
function bucketCapacity(length: usize): usize {
  const even = max(MIN_RADIX_BUCKET_LENGTH, (length + FAN_OUT - 1) / FAN_OUT);
  return even > MAX_LEAF_LENGTH ? even : usize(1) << bitLength<usize>(even - 1);
}

/**
 * Sorts the codes at `from` into `to`, which is `from` or `spare`. Only the first `wanted` bytes need be right.
 * @param cursors The free part of CURSORS.
 * @param exact Forbids a sample, which could mislead every level in the same way.
 */
function sortInto<T>(
  from: usize,
  spare: usize,
  to: usize,
  bytes: usize,
  wanted: usize,
  cursors: usize,
  exact: bool,
): void {
  if (sortDirectly<T>(from, spare, to, bytes)) return;
  const length = bytes / sizeof<T>();
  const sampled = !exact && length >= MIN_SAMPLED_LENGTH;
  if (sampled) estimateBounds<T>(from, length);
  else findBounds<T>(from, from + bytes);
  const low = lowest<T>();
  const high = highest<T>();
  if (isDense<T>(high - low, length)) {
    if (sampled) findBounds<T>(from, from + bytes);
    if (isDense<T>(highest<T>() - lowest<T>(), length)) {
      countingSort<T>(from, spare, to, bytes, lowest<T>(), highest<T>());
      return;
    }
  }

  // Four to eight codes a bin: finer bins fill buckets more evenly, but take longer to clear and join.
  const tableBytes = chooseDigit<T>(low, high, min(bitLength<usize>(length) - 3, MAX_DIGIT_BITS));
  count<T>(from, length, tableBytes);
  const capacity = bucketCapacity(length);
  const cursorsEnd = joinBins<T>(tableBytes, capacity, cursors, spare);
  scatter<T>(from, length);

  for (let cursor = cursors, done: usize = 0; done < min(bytes, wanted); cursor += 4) {
    const next = load<usize>(cursor) - spare;
    const mayHoldOutliers = sampled && (done === 0 || next === bytes);
    if (next - done <= min(capacity, MAX_LEAF_LENGTH) * sizeof<T>())
      sortShort<T>(spare + done, from + done, to + done, next - done);
    else sortInto<T>(spare + done, from + done, to + done, next - done, wanted - done, cursorsEnd, mayHoldOutliers);
    done = next;
  }
}

/** Sorts codes in place, with as many bytes of `spare` to work in. */
export function sortCodes<T>(codes: usize, spare: usize, bytes: usize): void {
  carryNothing();
  // One block of the network takes less time than finding out whether the codes are in order.
  if (bytes <= BLOCK_BYTES) sortLeaf<T>(codes, codes, bytes);
  else sortInto<T>(codes, spare, codes, bytes, bytes, CURSORS, false);
}

/** Sorts the indices that the codes carry, stably. Only those of the first `wanted` bytes need be right. */
export function orderCodes<T>(codes: usize, spare: usize, bytes: usize, wanted: usize): void {
  sortInto<T>(codes, spare, codes, bytes, wanted, CURSORS, false);
}
