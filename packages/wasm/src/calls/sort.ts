import { type KeyArray, keyTypeOf, type OrderOptions } from '@bitonic/keys';
import { checkKeyArray, nameShortage } from '@bitonic/keys/internal';
import { identity, range } from '../arrays/views.ts';
import { kernels } from '../engine.ts';
import { MAX_SHORT_LENGTH } from '../kernels.ts';
import { MAX_TINY_LENGTH, sortTiny } from '../tiny.ts';
import { checkOut, readDescending, readOffsets } from './arguments.ts';
import { checkLength } from './limits.ts';

/** Sorts a typed array in place, and returns it. */
export function sortKeys<Keys extends KeyArray>(keys: Keys, options?: OrderOptions): Keys {
  const descending = readDescending(options);
  const keyType = keyTypeOf(keys);
  const length = keys.length;
  if (length === 0) checkKeyArray('keys', keys);
  if (length < 2 || (length <= MAX_TINY_LENGTH && sortTiny(keys, keyType, length, descending))) return keys;
  checkLength(keys, length, false);
  try {
    if (length <= MAX_SHORT_LENGTH) kernels().sortShort(keys, descending, keyType, length);
    else kernels().sort(keys, descending);
  } catch (error) {
    throw nameShortage(error);
  }
  return keys;
}

/** How {@link argsortKeys} orders, and where it puts the result. */
export interface ArgsortOptions<Out extends Uint32Array = Uint32Array> extends OrderOptions {
  /** Receives the indices in place of a new array. It is as long as the keys, and must not overlap them. */
  readonly out?: Out | undefined;
}

const ARGSORT_OPTIONS = ['descending', 'out'];

/** The indices that would sort `keys`. Equal keys keep their order, descending too. */
export function argsortKeys<Out extends Uint32Array = Uint32Array<ArrayBuffer>>(
  keys: KeyArray,
  options?: ArgsortOptions<Out>,
): Out {
  const descending = readDescending(options, ARGSORT_OPTIONS);
  const out = options?.out;
  checkKeyArray('keys', keys);
  const length = keys.length;
  checkLength(keys, length, true);
  if (out !== undefined) checkOut(out, keys);
  try {
    const order = length > 1 ? kernels().argsort(keys, descending, length) : identity(length);
    out?.set(order);
    return out ?? (order as Out);
  } catch (error) {
    throw nameShortage(error);
  }
}

/**
 * Sorts each segment in place, and returns `keys`.
 * @param offsets Segment `i` is `offsets[i]` up to `offsets[i + 1]`. Keys outside the segments stay as they are.
 */
export function sortKeySegments<Keys extends KeyArray>(keys: Keys, offsets: Uint32Array, options?: OrderOptions): Keys {
  const descending = readDescending(options);
  checkKeyArray('keys', keys);
  const { start, end, offsets: bounds } = readOffsets(offsets, keys.length);
  checkLength(keys, end - start, false);
  try {
    if (end > start) kernels().sortSegments(range(keys, start, end), bounds, descending);
  } catch (error) {
    throw nameShortage(error);
  }
  return keys;
}

/**
 * The indices that would sort each segment, stably. They count from the start of `keys`, and a key outside the
 * segments gets its own index.
 * @param offsets Segment `i` is `offsets[i]` up to `offsets[i + 1]`.
 */
export function argsortKeySegments(
  keys: KeyArray,
  offsets: Uint32Array,
  options?: OrderOptions,
): Uint32Array<ArrayBuffer> {
  const descending = readDescending(options);
  checkKeyArray('keys', keys);
  const { start, end, offsets: bounds } = readOffsets(offsets, keys.length);
  checkLength(keys, keys.length, true);
  try {
    if (end === start) return identity(keys.length);
    const covered = kernels().argsortSegments(range(keys, start, end), bounds, descending);
    if (covered.length === keys.length) return covered;
    const order = identity(keys.length);
    for (let i = 0; i < covered.length; i++) order[start + i] = start + covered[i];
    return order;
  } catch (error) {
    throw nameShortage(error);
  }
}
