// Most-significant-digit sort of byte strings. A run of strings that agree so far skips the prefix that all of them
// share, and is then sorted by one 64-bit code for each string:
//
//   | next bytes, padded with zeros | how many of them there are, plus 1 if more follow | position in the run |
//
// The count tells a NUL from the end of a string, and the position makes the sort stable. Strings whose codes differ
// only in position, and which go on, form the next runs.
import { MAX_COMPARED_RUN } from '../generated/tuning';
import { sortCodes } from './radix';
import { bitLength, VECTOR } from './vectors';

const COUNT_BITS: u32 = 3;
/** The count must hold one more than this. */
const MAX_CODE_BYTES: u32 = 6;
/** A waiting run is three words: its first position in the order, its length, and the bytes on which it agrees. */
const RUN_BYTES: usize = 12;

// The regions of the sort in progress, as `startTextSort` describes them.
let starts: usize = 0;
let order: usize = 0;
let ties: usize = 0;
let codes: usize = 0;
let spare: usize = 0;
let stackBottom: usize = 0;
let stackTop: usize = 0;

function stringAt(position: usize): usize {
  return load<usize>(order + position * 4);
}

function startOf(string: usize): usize {
  return load<usize>(starts + string * 4);
}

function endOf(string: usize): usize {
  return load<usize>(starts + string * 4, 4);
}

/** How many of the first `limit` bytes at two addresses agree. It reads whole vectors. */
function sharedBytes(a: usize, b: usize, limit: usize): usize {
  for (let at: usize = 0; at < limit; at += VECTOR) {
    const differing = i8x16.bitmask(i8x16.ne(v128.load(a + at), v128.load(b + at)));
    if (differing !== 0) return min(limit, at + usize(ctz(differing)));
  }
  return limit;
}

/** Negative, zero or positive, as string `a` comes before `b`, equals it or follows it. They agree on `depth` bytes. */
function compare(a: usize, b: usize, depth: usize): isize {
  const fromA = startOf(a) + depth;
  const fromB = startOf(b) + depth;
  const limit = min(endOf(a) - fromA, endOf(b) - fromB);
  const shared = sharedBytes(fromA, fromB, limit);
  if (shared < limit) return isize(load<u8>(fromA + shared)) - isize(load<u8>(fromB + shared));
  return isize(endOf(a) - fromA) - isize(endOf(b) - fromB);
}

function sortByInsertion(first: usize, length: usize, depth: usize): void {
  for (let next = first + 1; next < first + length; next++) {
    const string = stringAt(next);
    let position = next;
    let sign: isize = 1;
    for (; position > first; position--) {
      sign = compare(stringAt(position - 1), string, depth);
      if (sign <= 0) break;
      store<usize>(order + position * 4, stringAt(position - 1));
      store<u8>(ties + position, load<u8>(ties + position - 1));
    }
    store<usize>(order + position * 4, string);
    store<u8>(ties + position, u8(sign === 0));
  }
}

/** How many bytes past `depth` all strings of a run share. */
function sharedPrefix(first: usize, length: usize, depth: usize): usize {
  const model = startOf(stringAt(first)) + depth;
  let shared = endOf(stringAt(first)) - model;
  for (let position = first + 1; position < first + length && shared > 0; position++) {
    const from = startOf(stringAt(position)) + depth;
    shared = sharedBytes(model, from, min(shared, endOf(stringAt(position)) - from));
  }
  return shared;
}

function writeCodes(first: usize, length: usize, depth: usize, codeBytes: usize, countShift: u64): void {
  for (let i: usize = 0; i < length; i++) {
    const string = stringAt(first + i);
    const from = startOf(string) + depth;
    const left = endOf(string) - from;
    const bytes = bswap<u64>(load<u64>(from)) & ~(u64.MAX_VALUE >> u64(8 * min(left, codeBytes)));
    const code = bytes | (u64(min(left, codeBytes + 1)) << countShift) | u64(i);
    // The top bit is inverted, for the kernels' signed order.
    store<u64>(codes + i * 8, code ^ u64(i64.MIN_VALUE));
  }
}

function pushRun(first: usize, length: usize, depth: usize): void {
  store<usize>(stackTop, first);
  store<usize>(stackTop, length, 4);
  store<usize>(stackTop, depth, 8);
  stackTop += RUN_BYTES;
}

function sortByCodes(first: usize, length: usize, depth: usize): void {
  const codeBytes = usize(min(MAX_CODE_BYTES, (64 - COUNT_BITS - bitLength<usize>(length - 1)) / 8));
  const countShift = u64(64 - COUNT_BITS - 8 * u32(codeBytes));
  writeCodes(first, length, depth, codeBytes, countShift);
  sortCodes<i64>(codes, spare, length * 8);

  const positionMask = (u64(1) << countShift) - 1;
  for (let i: usize = 0; i < length; i++) {
    store<usize>(spare + i * 4, stringAt(first + usize(load<u64>(codes + i * 8) & positionMask)));
  }
  for (let start: usize = 0, end: usize = 0; start < length; start = end) {
    const key = load<u64>(codes + start * 8) >> countShift;
    const ended = usize(key & ((1 << COUNT_BITS) - 1)) <= codeBytes;
    do {
      store<usize>(order + (first + end) * 4, load<usize>(spare + end * 4));
      store<u8>(ties + first + end, u8(ended && end > start));
      end++;
    } while (end < length && load<u64>(codes + end * 8) >> countShift === key);
    if (!ended && end - start > 1) pushRun(first + start, end - start, depth + codeBytes);
  }
}

/**
 * Begins to sort two or more strings.
 * @param startsAt The address of each string, and of the end of the last. A vector past that must be readable.
 * @param orderAt Receives the stable order, a word for each string.
 * @param tiesAt Receives a byte for each position: 1 if the string there equals the one before.
 * @param codesAt Like `spareAt` and `stackAt`, 8 bytes a string to work in.
 */
export function startTextSort(
  count: usize,
  startsAt: usize,
  orderAt: usize,
  tiesAt: usize,
  codesAt: usize,
  spareAt: usize,
  stackAt: usize,
): void {
  starts = startsAt;
  order = orderAt;
  ties = tiesAt;
  codes = codesAt;
  spare = spareAt;
  stackBottom = stackAt;
  stackTop = stackAt;
  for (let i: usize = 0; i < count; i++) store<usize>(order + i * 4, i);
  store<u8>(ties, 0);
  pushRun(0, count, 0);
}

/** Sorts runs until they add up to `budget` strings. Returns whether any run still waits. */
export function continueTextSort(budget: usize): bool {
  for (let done: usize = 0; done < budget && stackTop > stackBottom; ) {
    stackTop -= RUN_BYTES;
    const first = load<usize>(stackTop);
    const length = load<usize>(stackTop, 4);
    const depth = load<usize>(stackTop, 8);
    if (length <= MAX_COMPARED_RUN) sortByInsertion(first, length, depth);
    else sortByCodes(first, length, depth + sharedPrefix(first, length, depth));
    done += length;
  }
  return stackTop > stackBottom;
}
