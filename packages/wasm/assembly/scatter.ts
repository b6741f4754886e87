// Moves codes into buckets of even size. A pass counts far more bins than it has buckets and joins neighbouring bins,
// so that skewed keys, floats above all, split as evenly as uniform ones:
//
//   counts    0 1 0 2 | 5 | 40 | 3 2 | 1 0 0 1        only a bucket of one bin can be too large
import { BATCH, findBins, SLOTS, TABLE } from './digits';
import { indexAt, indexed } from './indices';
import { advance } from './vectors';

/**
 * Replaces each count with the address of its bucket's cursor, and points the cursors into `to`.
 * @returns The end of the cursors.
 */
export function joinBins<T>(tableBytes: usize, capacity: usize, cursors: usize, to: usize): usize {
  let cursor = cursors;
  let start: usize = 0;
  let total: usize = 0;
  store<usize>(cursor, to);
  for (let bin: usize = 0; bin < tableBytes; bin += 4) {
    const next = total + load<usize>(bin, TABLE);
    if (next - start > capacity && total > start) {
      start = total;
      cursor += 4;
      store<usize>(cursor, to + start * sizeof<T>());
    }
    store<usize>(bin, cursor, TABLE);
    total = next;
  }
  return cursor + 4;
}

// In each round of the loops below the loads come first, so that they need not wait to learn where the stores go.

/** Turns the bins in SLOTS into the addresses that their codes move to. */
function claimPlaces<T>(length: usize): void {
  let slot: usize = 0;
  for (; slot + 16 <= length * 4; slot += 16) {
    const a = load<usize>(load<usize>(slot, SLOTS), TABLE);
    const b = load<usize>(load<usize>(slot, SLOTS + 4), TABLE);
    const c = load<usize>(load<usize>(slot, SLOTS + 8), TABLE);
    const d = load<usize>(load<usize>(slot, SLOTS + 12), TABLE);
    store<usize>(slot, advance(a, sizeof<T>()), SLOTS);
    store<usize>(slot, advance(b, sizeof<T>()), SLOTS + 4);
    store<usize>(slot, advance(c, sizeof<T>()), SLOTS + 8);
    store<usize>(slot, advance(d, sizeof<T>()), SLOTS + 12);
  }
  for (; slot < length * 4; slot += 4) {
    store<usize>(slot, advance(load<usize>(load<usize>(slot, SLOTS), TABLE), sizeof<T>()), SLOTS);
  }
}

/** Moves each item to the address in its slot. */
function move<Item>(items: usize, length: usize): void {
  let slot: usize = 0;
  for (; slot + 16 <= length * 4; slot += 16, items += sizeof<Item>() * 4) {
    const a = load<Item>(items);
    const b = load<Item>(items, sizeof<Item>());
    const c = load<Item>(items, sizeof<Item>() * 2);
    const d = load<Item>(items, sizeof<Item>() * 3);
    const toA = load<usize>(slot, SLOTS);
    const toB = load<usize>(slot, SLOTS + 4);
    const toC = load<usize>(slot, SLOTS + 8);
    const toD = load<usize>(slot, SLOTS + 12);
    store<Item>(toA, a);
    store<Item>(toB, b);
    store<Item>(toC, c);
    store<Item>(toD, d);
  }
  for (; slot < length * 4; slot += 4, items += sizeof<Item>())
    store<Item>(load<usize>(slot, SLOTS), load<Item>(items));
}

/** Turns the addresses in SLOTS into those of the indices. */
function mirrorPlaces<T>(length: usize): void {
  const base = i32x4.splat(i32(indexAt<T>(0)));
  for (let slot: usize = 0; slot < length * 4; slot += 16) {
    const places = v128.load(slot, SLOTS);
    v128.store(slot, i32x4.add(base, sizeof<T>() === 4 ? places : i32x4.shr_u(places, 1)), SLOTS);
  }
}

/** Keeps the order of the codes within each bucket. It leaves each cursor at the end of its bucket. */
export function scatter<T>(codes: usize, length: usize): void {
  for (let done: usize = 0; done < length; done += BATCH, codes += BATCH * sizeof<T>()) {
    const batch = min(BATCH, length - done);
    findBins<T>(codes, batch);
    claimPlaces<T>(batch);
    move<T>(codes, batch);
    if (!indexed) continue;
    mirrorPlaces<T>(batch);
    move<i32>(indexAt<T>(codes), batch);
  }
}
