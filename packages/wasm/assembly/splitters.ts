// Chooses the buckets of a sample sort, and finds the bucket of a code.
//
// A table on the code's leading digit gives the first bucket that it can be in, and a binary search among the
// splitters in that digit does the rest. Smooth keys need no search at all, and no keys need more than a whole one.
import { MAX_BUCKETS, MAX_UNSEARCHED_SPLITTERS } from '../generated/tuning';
import { binOf, chooseDigit, findBins, MAX_DIGIT_BITS, SLOTS, TABLE } from './digits';
import { encodeFor, isWide } from './formats';
import { bitLength, largest } from './vectors';

/** Splitter `i` is the last code of bucket `i`. The rest is the largest code, which no search gets past. */
const SPLITTERS = memory.data(i32(MAX_BUCKETS) * 2 * 8, 8);

let splitterCount: usize = 0;
/** The first step of the binary search, in splitters, or 0 for no search. */
let searchStep: usize = 0;
/** 1 if bucket 0 must stay empty, which no splitter can say: it would have to be below the least code of all. */
let firstBucket: usize = 0;

function splitter<T>(index: usize): T {
  return load<T>(index * sizeof<T>(), SPLITTERS);
}

function isConstant<T>(bucket: usize): bool {
  const before = bucket <= firstBucket ? largest<T>() : splitter<T>(bucket - 1);
  return searchStep > 0 && before + 1 === splitter<T>(bucket);
}

/** Whether a bucket has room for only one value. */
export function isConstantBucket(format: usize, bucket: usize): bool {
  return isWide(format) ? isConstant<i64>(bucket) : isConstant<i32>(bucket);
}

/** Stores `count` sorted codes as the splitters. Returns whether any of them repeats. */
function storeSplitters<T>(codes: usize, count: usize): bool {
  let repeats = false;
  firstBucket = 0;
  for (let i: usize = 0; i < count; i++, codes += sizeof<T>()) {
    let code = load<T>(codes);
    const first = i === 0 || load<T>(codes - sizeof<T>()) < code;
    if (first && i + 1 < count && load<T>(codes + sizeof<T>()) === code) {
      // It gets the next bucket to itself, which needs no sorting.
      repeats = true;
      if (code > ~largest<T>()) code--;
      else firstBucket = 1;
    }
    store<T>(i * sizeof<T>(), code, SPLITTERS);
  }
  for (let i = count; i < MAX_BUCKETS * 2; i++) store<T>(i * sizeof<T>(), largest<T>(), SPLITTERS);
  splitterCount = count;
  return repeats;
}

/** Writes the first bucket of each digit to the table, as a byte to spare the cache. Returns the most splitters that one digit holds. */
function fillTable<T>(): usize {
  const tableBytes = chooseDigit<T>(splitter<T>(0), splitter<T>(splitterCount - 1), MAX_DIGIT_BITS);
  let most: usize = 0;
  let bin: usize = 0;
  for (let passed: usize = 0; bin < tableBytes; ) {
    const before = passed;
    const next = binOf<T>(splitter<T>(passed));
    for (; bin <= next; bin += 4) store<u8>(bin >> 2, u8(max(before, firstBucket)), TABLE);
    while (passed < splitterCount && binOf<T>(splitter<T>(passed)) === next) passed++;
    most = max(most, passed - before);
  }
  return most;
}

function setSplittersAs<T>(format: usize, keys: usize, count: usize, stable: bool): void {
  encodeFor<T>(keys, count, format, stable);
  const repeats = storeSplitters<T>(keys, count);
  const most = fillTable<T>();
  searchStep = repeats || most > MAX_UNSEARCHED_SPLITTERS ? usize(1) << (bitLength<usize>(most) - 1) : 0;
}

/** Sets the buckets from sorted keys. A bucket may end at a digit near its splitter, which saves the search. */
export function setSplitters(format: usize, keys: usize, count: usize, stable: bool): void {
  if (isWide(format)) setSplittersAs<i64>(format, keys, count, stable);
  else setSplittersAs<i32>(format, keys, count, stable);
}

/** One step of the search for a whole batch. A key's own steps would each wait for the last. */
function step<T>(codes: usize, length: usize, size: usize): void {
  const probe = SPLITTERS + (size - 1) * sizeof<T>();
  for (let slot: usize = 0; slot < length * 4; slot += 16, codes += sizeof<T>() * 4) {
    const a = load<usize>(slot, SLOTS);
    const b = load<usize>(slot, SLOTS + 4);
    const c = load<usize>(slot, SLOTS + 8);
    const d = load<usize>(slot, SLOTS + 12);
    let passed: v128;
    if (sizeof<T>() === 4) {
      let probed = v128.load32_zero(probe + a * 4);
      probed = v128.load32_lane(probe + b * 4, probed, 1);
      probed = v128.load32_lane(probe + c * 4, probed, 2);
      passed = i32x4.gt_s(v128.load(codes), v128.load32_lane(probe + d * 4, probed, 3));
    } else {
      const first = v128.load64_lane(probe + b * 8, v128.load64_zero(probe + a * 8), 1);
      const second = v128.load64_lane(probe + d * 8, v128.load64_zero(probe + c * 8), 1);
      passed = i32x4.shuffle(i64x2.gt_s(v128.load(codes), first), i64x2.gt_s(v128.load(codes, 16), second), 0, 2, 4, 6);
    }
    v128.store(slot, i32x4.add(v128.load(slot, SLOTS), v128.and(passed, i32x4.splat(i32(size)))), SLOTS);
  }
}

/** Fills SLOTS with the buckets of up to BATCH codes, rounded up to four. */
export function findBuckets<T>(codes: usize, length: usize): void {
  findBins<T>(codes, length);
  for (let slot: usize = 0; slot < length * 4; slot += 16) {
    let buckets = v128.load8_lane(load<usize>(slot, SLOTS) >> 2, i32x4.splat(0), 0, TABLE);
    buckets = v128.load8_lane(load<usize>(slot, SLOTS + 4) >> 2, buckets, 4, TABLE);
    buckets = v128.load8_lane(load<usize>(slot, SLOTS + 8) >> 2, buckets, 8, TABLE);
    v128.store(slot, v128.load8_lane(load<usize>(slot, SLOTS + 12) >> 2, buckets, 12, TABLE), SLOTS);
  }
  for (let size = searchStep; size > 0; size >>= 1) step<T>(codes, length, size);
}
