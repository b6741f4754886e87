// A stable sort carries a 32-bit index beside each code, in a second array that mirrors the first.
import { copy } from './vectors';

/** Whether the sort in progress carries indices. Then only they need end in order, not the codes. */
export let indexed = false;
let mirror: usize = 0;

function scaled<T>(bytes: usize): usize {
  return sizeof<T>() === 4 ? bytes : bytes >> 1;
}

/** The address of the index that goes with the code at `at`. */
export function indexAt<T>(at: usize): usize {
  return mirror + scaled<T>(at);
}

/** From now on, the codes from `codes` on carry the indices from `indices` on. */
export function carry<T>(codes: usize, indices: usize): void {
  indexed = true;
  mirror = indices - scaled<T>(codes);
}

/** Writes `length` indices from `first` up, in whole vectors. */
export function countUp(indices: usize, length: usize, first: usize): void {
  let numbers = i32x4.add(i32x4(0, 1, 2, 3), i32x4.splat(i32(first)));
  for (let i: usize = 0; i < length; i += 4) {
    v128.store(indices + i * 4, numbers);
    numbers = i32x4.add(numbers, i32x4.splat(4));
  }
}

/** Numbers the codes from 0, and carries the numbers along. */
export function carryIndices<T>(codes: usize, length: usize, indices: usize): void {
  carry<T>(codes, indices);
  countUp(indices, length, 0);
}

export function carryNothing(): void {
  indexed = false;
}

/** Copies what the caller wants of a sorted range: the indices if there are any, and otherwise the codes. */
export function deliver<T>(from: usize, to: usize, bytes: usize): void {
  if (indexed) copy<u32>(indexAt<T>(from), indexAt<T>(to), scaled<T>(bytes));
  else copy<T>(from, to, bytes);
}
