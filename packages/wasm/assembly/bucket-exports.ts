// The exports that work with buckets: the steps of the sample sorts in src/simd/, and those of a partition.
import { groupCodes, groupIndices, label } from './buckets';
import { distribute, valueOffset } from './distribute';
import { decode, encode, encodeFor, encodeTied, isWide } from './formats';
import { carry, countUp } from './indices';
import { orderCodes, sortCodes } from './radix';
import { runEnd } from './scans';
import { chooseBuckets, isConstant, splitterCount } from './splitters';

function isRunAs<T>(format: usize, keys: usize, length: usize, falling: bool): bool {
  const end = keys + length * sizeof<T>();
  encode<T>(keys, length, format);
  return runEnd<T>(keys, end, falling) === end;
}

/** Whether the keys are in order or, if `falling`, in the reverse of it. It leaves their codes. */
export function isRun(format: usize, keys: usize, length: usize, falling: bool): bool {
  return isWide(format) ? isRunAs<i64>(format, keys, length, falling) : isRunAs<i32>(format, keys, length, falling);
}

function sampleAs<T>(format: usize, keys: usize, length: usize, spare: usize, buckets: usize, stable: bool): void {
  encodeFor<T>(keys, length, format, stable);
  sortCodes<T>(keys, spare, length * sizeof<T>());
  const spacing = (length / buckets) * sizeof<T>();
  chooseBuckets<T>(keys + spacing, buckets - 1, spacing, false);
}

/** Chooses the buckets from a sample of the keys. */
export function sample(format: usize, keys: usize, length: usize, spare: usize, buckets: usize, stable: bool): void {
  if (isWide(format)) sampleAs<i64>(format, keys, length, spare, buckets, stable);
  else sampleAs<i32>(format, keys, length, spare, buckets, stable);
}

function dealAs<T>(format: usize, keys: usize, length: usize): void {
  encode<T>(keys, length, format);
  distribute<T, bool>(keys, keys, 0, length, 0);
}

export function deal(format: usize, keys: usize, length: usize): void {
  if (isWide(format)) dealAs<i64>(format, keys, length);
  else dealAs<i32>(format, keys, length);
}

function dealWith<T, V>(
  format: usize,
  keys: usize,
  length: usize,
  codes: usize,
  values: usize,
  blocks: usize,
  mirror: usize,
): void {
  memory.copy(codes, keys, codes === keys ? 0 : length * sizeof<T>());
  encodeTied<T>(codes, length, format);
  distribute<T, V>(codes, keys, values, length, mirror - valueOffset<T, V>(blocks));
}

/**
 * Deals keys as they are, with NaNs tied. Their values go to blocks at `mirror` as they go to those at `blocks`.
 * @param codes Room for the codes. If it is `keys`, the codes are dealt.
 */
export function dealPairs(
  format: usize,
  keys: usize,
  length: usize,
  codes: usize,
  values: usize,
  valueBytes: usize,
  blocks: usize,
  mirror: usize,
): void {
  if (isWide(format)) {
    if (valueBytes === 8) dealWith<i64, i64>(format, keys, length, codes, values, blocks, mirror);
    else dealWith<i64, i32>(format, keys, length, codes, values, blocks, mirror);
  } else if (valueBytes === 8) dealWith<i32, i64>(format, keys, length, codes, values, blocks, mirror);
  else dealWith<i32, i32>(format, keys, length, codes, values, blocks, mirror);
}

/** Deals codes with the indices from `first` on, for which `numbers` has room. */
export function dealIndexed(
  format: usize,
  keys: usize,
  length: usize,
  first: usize,
  numbers: usize,
  blocks: usize,
  mirror: usize,
): void {
  countUp(numbers, length, first);
  dealPairs(format, keys, length, keys, numbers, 4, blocks, mirror);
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

function finishIndexedAs<T>(codes: usize, length: usize, spare: usize, indices: usize): void {
  carry<T>(codes, indices);
  orderCodes<T>(codes, spare, length * sizeof<T>(), length * sizeof<T>());
}

/** Sorts indices by their codes, stably. They need the room that those of the export `order` do. */
export function finishIndexed(format: usize, codes: usize, length: usize, spare: usize, indices: usize): void {
  if (isWide(format)) finishIndexedAs<i64>(codes, length, spare, indices);
  else finishIndexedAs<i32>(codes, length, spare, indices);
}

function splitAs<T>(format: usize, splitters: usize, length: usize, stable: bool, exact: bool): void {
  encodeFor<T>(splitters, length, format, stable);
  chooseBuckets<T>(splitters, length, sizeof<T>(), exact);
}

/** Sets the buckets for `group`, from sorted keys. */
export function split(format: usize, splitters: usize, length: usize, stable: bool): void {
  if (isWide(format)) splitAs<i64>(format, splitters, length, stable, true);
  else splitAs<i32>(format, splitters, length, stable, true);
}

/** Sets the buckets for `deal`, from sorted keys. They may end at a nearby digit, which saves the search. */
export function splitNear(format: usize, splitters: usize, length: usize, stable: bool): void {
  if (isWide(format)) splitAs<i64>(format, splitters, length, stable, false);
  else splitAs<i32>(format, splitters, length, stable, false);
}

function groupAs<T>(
  format: usize,
  keys: usize,
  length: usize,
  to: usize,
  labels: usize,
  bounds: usize,
  stable: bool,
): void {
  encodeFor<T>(keys, length, format, stable);
  label<T>(keys, length, labels, bounds, splitterCount + 1);
  if (stable) {
    groupIndices(length, labels, bounds, to);
  } else {
    groupCodes<T>(keys, length, labels, bounds, to);
    decode<T>(to, length, format);
  }
}

/** Writes the keys or, if `stable`, their indices to `to`, bucket by bucket. */
export function group(
  format: usize,
  keys: usize,
  length: usize,
  to: usize,
  labels: usize,
  bounds: usize,
  stable: bool,
): void {
  if (isWide(format)) groupAs<i64>(format, keys, length, to, labels, bounds, stable);
  else groupAs<i32>(format, keys, length, to, labels, bounds, stable);
}
