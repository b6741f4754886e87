// sort, sortPairs and sortSegments.
import { isKeyArray, type KeyArray, type OrderOptions } from '@bitonic/keys';
import { checkOffsets, overlap } from '@bitonic/keys/internal';
import { checkArray, checkWritable, commit, readKeys, reordered } from '../arrays.ts';
import { type Backend, type Steps, wait } from '../backend.ts';
import type { Keys, ReadonlyKeys, SegmentOptions, SortOptions, TextKeys, Values } from '../types.ts';
import { BATCH_OPTIONS, readBatchOptions, toBatch } from './batch.ts';
import { sortBatch } from './batch-steps.ts';
import { readCollator, readFlag } from './options.ts';
import { isText, sortText } from './text.ts';

export function* sortSteps<Sorted extends Keys | TextKeys>(
  backend: Backend,
  keys: Sorted,
  options?: SortOptions,
): Steps<Sorted> {
  const descending = readFlag(options, 'descending', ...BATCH_OPTIONS, 'collator');
  const [shape, collator] = [readBatchOptions(options), readCollator(options?.collator)];
  if (isText(keys, collator)) yield* sortText(backend, keys, { descending, collator }, shape);
  else yield* sortBatch(backend, toBatch(keys, readWritableKeys(keys), descending, shape), keys);
  return keys;
}

export function* sortPairsSteps<Sorted extends Keys>(
  backend: Backend,
  keys: Sorted,
  values: Values,
  options?: OrderOptions,
): Steps<Sorted> {
  const descending = readFlag(options, 'descending');
  yield* sortWithValues(backend, keys, readWritableKeys(keys), values, descending);
  return keys;
}

export function* sortSegmentsSteps<Sorted extends Keys>(
  backend: Backend,
  keys: Sorted,
  offsets: ReadonlyKeys,
  options?: SegmentOptions,
): Steps<Sorted> {
  const descending = readFlag(options, 'descending', 'values');
  const values = options?.values;
  const typed = readWritableKeys(keys);
  const bounds = readOffsets(offsets, typed.length);
  if (values === undefined) yield* sortAlone(backend, keys, typed, descending, bounds);
  else yield* sortWithValues(backend, keys, typed, values, descending, bounds);
  return keys;
}

function readWritableKeys(keys: Keys): KeyArray {
  const typed = readKeys('keys', keys);
  checkWritable('keys', keys);
  return typed;
}

/** A checked copy, so the offsets may share memory with the keys. Arrow's large lists have 64-bit offsets. */
function readOffsets(offsets: ReadonlyKeys, length: number): Uint32Array {
  checkArray('offsets', offsets, 'an array of numbers');
  const wide = isKeyArray(offsets) && typeof offsets[0] === 'bigint';
  const numbers = wide ? Float64Array.from(offsets as BigInt64Array, Number) : (offsets as ArrayLike<number>);
  checkOffsets(numbers, length);
  return new Uint32Array(numbers);
}

function* sortAlone(
  backend: Backend,
  keys: Keys,
  typed: KeyArray,
  descending: boolean,
  offsets?: Uint32Array,
): Steps<void> {
  yield backend.sort(typed, descending, offsets);
  if (typed !== keys) commit(backend, ['keys', keys, typed]);
}

function* sortWithValues(
  backend: Backend,
  keys: Keys,
  typed: KeyArray,
  values: Values,
  descending: boolean,
  offsets?: Uint32Array,
): Steps<void> {
  checkValues(values, keys);
  if (backend.sortPairs && typed === keys && isKeyArray(values)) {
    yield backend.sortPairs(typed, values, descending, offsets);
  } else yield* sortThroughOrder(backend, keys, typed, values, descending, offsets);
}

/** Sorts pairs with an argsort and two gathers. `typed` is `keys`, or a copy of them. */
export function* sortThroughOrder(
  backend: Backend,
  keys: Keys,
  typed: KeyArray,
  values: Values,
  descending: boolean,
  offsets?: Uint32Array,
): Steps<void> {
  const order = yield* wait(backend.argsort(typed, descending, offsets));
  const sortedKeys = yield* reordered(backend, typed, order);
  const sortedValues = yield* reordered(backend, values, order);
  commit(backend, ['keys', keys, sortedKeys], ['values', values, sortedValues]);
}

function checkValues(values: Values, keys: Keys): void {
  checkArray('values', values);
  if (values.length !== keys.length) {
    throw new RangeError(`values must have one value for each of the ${keys.length} keys; got ${values.length}.`);
  }
  if (isKeyArray(keys) && isKeyArray(values) ? overlap(keys, values) : keys === values) {
    throw new RangeError('keys and values overlap in memory; pass a copy of one of them.');
  }
  checkWritable('values', values);
}
