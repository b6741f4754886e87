// Sorts a small range through 32-bit tags, since the network is fastest on those and moves nothing beside them:
//
//   | leading bits of (code − lowest) | position |
//
// No two tags tie, so the order is stable. Codes that agree in their leading bits are put right afterwards.
import { MAX_INSERTION_LENGTH } from '../generated/tuning';
import { deliver, indexAt, indexed } from './indices';
import { LEAF, runNetwork } from './leaf';
import { findBounds, highest, lowest, runEnd } from './scans';
import { bitLength, VECTOR } from './vectors';

function insertionSort<T>(start: usize, end: usize): void {
  for (let next = start + sizeof<T>(); next < end; next += sizeof<T>()) {
    const code = load<T>(next);
    const index = indexed ? load<u32>(indexAt<T>(next)) : 0;
    let at = next;
    for (; at > start && load<T>(at - sizeof<T>()) > code; at -= sizeof<T>()) {
      store<T>(at, load<T>(at - sizeof<T>()));
      if (indexed) store<u32>(indexAt<T>(at), load<u32>(indexAt<T>(at) - 4));
    }
    store<T>(at, code);
    if (indexed) store<u32>(indexAt<T>(at), index);
  }
}

function writeTags<T>(codes: usize, length: usize, least: T, dropped: u32, positionBits: u32): void {
  const low = v128.splat<T>(least);
  // The top bit is inverted, for the network's signed order.
  let positions = v128.xor(i32x4(0, 1, 2, 3), i32x4.splat(i32.MIN_VALUE));
  for (let at: usize = 0; at < length * 4; at += VECTOR, codes += sizeof<T>() * 4) {
    let leading: v128;
    if (sizeof<T>() === 4) {
      leading = i32x4.shr_u(i32x4.sub(v128.load(codes), low), dropped);
    } else {
      const first = i64x2.shr_u(i64x2.sub(v128.load(codes), low), dropped);
      leading = i32x4.shuffle(first, i64x2.shr_u(i64x2.sub(v128.load(codes, 16), low), dropped), 0, 2, 4, 6);
    }
    v128.store(at, v128.xor(i32x4.shl(leading, positionBits), positions), LEAF);
    positions = i32x4.add(positions, i32x4.splat(4));
  }
}

/** Picks items in the order of the sorted tags. */
function gather<Item>(from: usize, to: usize, length: usize, positionBits: u32): void {
  const mask = (usize(1) << positionBits) - 1;
  let at: usize = 0;
  for (; at + 8 <= length * 4; at += 8, to += sizeof<Item>() * 2) {
    const a = load<Item>(from + (load<usize>(at, LEAF) & mask) * sizeof<Item>());
    const b = load<Item>(from + (load<usize>(at, LEAF + 4) & mask) * sizeof<Item>());
    store<Item>(to, a);
    store<Item>(to, b, sizeof<Item>());
  }
  if (at < length * 4) store<Item>(to, load<Item>(from + (load<usize>(at, LEAF) & mask) * sizeof<Item>()));
}

/** Sorts again each run of codes that share their leading bits and are out of order. */
function breakTies<T>(codes: usize, spare: usize, bytes: usize, low: T, dropped: u32): void {
  const end = codes + bytes;
  for (let stop = runEnd<T>(codes, end, false); stop < end; stop = runEnd<T>(stop - sizeof<T>(), end, false)) {
    const leading = (load<T>(stop) - low) >>> <T>dropped;
    let start = stop - sizeof<T>();
    while (start > codes && (load<T>(start - sizeof<T>()) - low) >>> <T>dropped === leading) start -= sizeof<T>();
    while (stop < end && (load<T>(stop) - low) >>> <T>dropped === leading) stop += sizeof<T>();
    sortByTags<T>(start, spare + (start - codes), start, stop - start);
  }
}

/** Sorts the codes at `from` into `to`, which is `from` or `spare`. Their tags must fit in a leaf. */
export function sortByTags<T>(from: usize, spare: usize, to: usize, bytes: usize): void {
  const length = bytes / sizeof<T>();
  if (length <= MAX_INSERTION_LENGTH) {
    insertionSort<T>(from, from + bytes);
    deliver<T>(from, to, bytes);
    return;
  }
  findBounds<T>(from, from + bytes);
  const low = lowest<T>();
  const positionBits = bitLength<usize>(length - 1);
  const dropped = max<u32>(bitLength<T>(highest<T>() - low) + positionBits, 32) - 32;
  writeTags<T>(from, length, low, dropped, positionBits);
  runNetwork<i32>(length * 4);

  if (indexed) gather<i32>(indexAt<T>(from), indexAt<T>(spare), length, positionBits);
  if (!indexed || dropped > 0) gather<T>(from, spare, length, positionBits);
  if (dropped > 0) breakTies<T>(spare, from, bytes, low, dropped);
  deliver<T>(spare, to, bytes);
}
