// Counts each distinct code in a hash table. Real columns often have few values, and then the counts are the sort.
// A value is numbered when it first comes; the slots of the table hold those numbers, with linear probing.
import { MAX_TALLIED_VALUES } from '../generated/tuning';
import { TABLE } from './digits';
import { decode, encodeFor, isWide } from './formats';
import { carryIndices } from './indices';
import { orderCodes } from './radix';
import { advance, bitLength, copy } from './vectors';

const SLOTS_PER_VALUE: usize = 8;

const VALUES = memory.data(i32(MAX_TALLIED_VALUES) * 8, 16);
const COUNTS = memory.data(i32(MAX_TALLIED_VALUES) * 4, 16);

let limit: usize = 0;
let slotBits: u32 = 0;
let valueCount: usize = 0;

/** Empties the table, for at most `values` distinct codes. */
export function startTally(values: usize): void {
  limit = values;
  slotBits = bitLength<usize>(values * SLOTS_PER_VALUE - 1);
  valueCount = 0;
  memory.fill(TABLE, 0, usize(2) << slotBits);
}

/** Fibonacci hashing, which spreads evenly spaced codes evenly. */
function homeSlot<T>(code: T, bits: u32): usize {
  if (sizeof<T>() === 4) return (u32(code) * 0x9e3779b1) >>> (32 - bits);
  return usize(((u64(code) ^ (u64(code) >>> 32)) * ((u64(0x9e3779b9) << 32) | 0x7f4a7c15)) >>> (64 - bits));
}

function addValue<T>(code: T): usize {
  store<T>(valueCount * sizeof<T>(), code, VALUES);
  store<usize>(valueCount * 4, 0, COUNTS);
  return valueCount++;
}

function tallyCodes<T>(codes: usize, length: usize, numbers: usize): bool {
  // An empty slot holds 0, and so is a match for the first value. The common case then needs one test.
  if (valueCount === 0) addValue<T>(load<T>(codes));
  const bits = slotBits;
  // Codes that collide often are quicker to sort than to count.
  let probesLeft = length / 2;
  for (const end = numbers + length * 2; numbers < end; numbers += 2, codes += sizeof<T>()) {
    const code = load<T>(codes);
    let slot = homeSlot<T>(code, bits);
    let value = usize(load<u16>(slot * 2, TABLE));
    while (load<T>(value * sizeof<T>(), VALUES) !== code) {
      if (value === 0) {
        if (valueCount === limit) return false;
        store<u16>(slot * 2, u16(addValue<T>(code)), TABLE);
      } else {
        if (probesLeft-- === 0) return false;
        slot = (slot + 1) & ((usize(1) << bits) - 1);
      }
      value = load<u16>(slot * 2, TABLE);
    }
    store<usize>(value * 4, load<usize>(value * 4, COUNTS) + 1, COUNTS);
    store<u16>(numbers, u16(value));
  }
  return true;
}

function tallyAs<T>(format: usize, keys: usize, length: usize, numbers: usize, stable: bool): bool {
  encodeFor<T>(keys, length, format, stable);
  return tallyCodes<T>(keys, length, numbers);
}

/** Counts one or more keys, and writes the 16-bit number of each. Returns false if the tally must be given up. */
export function tally(format: usize, keys: usize, length: usize, numbers: usize, stable: bool): bool {
  if (isWide(format)) return tallyAs<i64>(format, keys, length, numbers, stable);
  return tallyAs<i32>(format, keys, length, numbers, stable);
}

/** Writes the numbers of the values to `order`, least value first. It needs the room that the export `sortIndices` does. */
function orderValues<T>(codes: usize, spare: usize, order: usize): void {
  const bytes = valueCount * sizeof<T>();
  copy<T>(VALUES, codes, bytes);
  carryIndices<T>(codes, valueCount, order);
  orderCodes<T>(codes, spare, bytes, bytes);
}

function listValuesAs<T>(format: usize, keys: usize, spare: usize, counts: usize): void {
  orderValues<T>(keys, spare, counts);
  for (let i: usize = 0; i < valueCount; i++) {
    const value = load<usize>(counts + i * 4);
    store<T>(keys + i * sizeof<T>(), load<T>(value * sizeof<T>(), VALUES));
    store<usize>(counts + i * 4, load<usize>(value * 4, COUNTS));
  }
  decode<T>(keys, valueCount, format);
}

/** Writes the distinct keys in order, and the count of each. Returns how many there are. */
export function listValues(format: usize, keys: usize, spare: usize, counts: usize): usize {
  if (isWide(format)) listValuesAs<i64>(format, keys, spare, counts);
  else listValuesAs<i32>(format, keys, spare, counts);
  return valueCount;
}

/** Writes the stable order of `length` tallied keys to `to`, from their numbers. */
export function orderTallied(
  format: usize,
  codes: usize,
  spare: usize,
  order: usize,
  numbers: usize,
  length: usize,
  to: usize,
): void {
  if (isWide(format)) orderValues<i64>(codes, spare, order);
  else orderValues<i32>(codes, spare, order);
  for (let i: usize = 0; i < valueCount; i++) {
    const cursor = COUNTS + load<usize>(order + i * 4) * 4;
    const count = load<usize>(cursor);
    store<usize>(cursor, to);
    to += count * 4;
  }
  for (let i: usize = 0; i < length; i++) store<usize>(advance(COUNTS + usize(load<u16>(numbers + i * 2)) * 4, 4), i);
}
