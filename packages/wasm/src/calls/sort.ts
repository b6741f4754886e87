import type { KeyArray, OrderOptions } from '@bitonic/keys';
import { checkKeyArray, checkOut } from '@bitonic/keys/internal';
import { addToEach, countUp, createIndices, range } from '../arrays/views.ts';
import { withKernels } from '../engine.ts';
import { inPlace, intoIndices, partOf, type Sorting } from '../sorting.ts';
import { readDescending, readOffsets } from './arguments.ts';
import { checkLength } from './limits.ts';

/** How {@link argsortKeys} and {@link argsortKeySegments} order, and where they put the result. */
export interface ArgsortOptions<Out extends Uint32Array = Uint32Array> extends OrderOptions {
  /** Receives the indices in place of a new array. It is as long as the keys, and must not overlap them. */
  readonly out?: Out | undefined;
}

const ARGSORT_OPTIONS = ['descending', 'out'];

function sortRows(sorting: Sorting): void {
  const keys = sorting.input[0];
  checkLength(keys, keys.length, sorting.payload !== 'none');
  withKernels((kernels) => kernels.sort(sorting));
}

/** Sorts each segment. A row outside the segments stays where it is, and so gets its own index. */
function sortRowSegments(sorting: Sorting, offsets: Uint32Array): void {
  const keys = sorting.input[0];
  const { start, end, offsets: bounds } = readOffsets(offsets, keys.length);
  checkLength(keys, end - start, sorting.payload !== 'none');
  const covered = partOf(sorting, start, end);
  if (end > start) withKernels((kernels) => kernels.sortSegments(covered, bounds));
  if (sorting.payload !== 'indices') return;
  const indices = sorting.output[0];
  countUp(range(indices, 0, start) as Uint32Array, 0);
  addToEach(covered.output[0] as Uint32Array, start);
  countUp(range(indices, end, keys.length) as Uint32Array, end);
}

/** Checks the arguments of an argsort, and finds the array for its result. */
function readArgsort(keys: KeyArray, options: ArgsortOptions | undefined): Sorting {
  const descending = readDescending(options, ARGSORT_OPTIONS);
  const out = options?.out;
  checkKeyArray('keys', keys);
  checkLength(keys, keys.length, true);
  if (out !== undefined) checkOut(out, keys.length, keys);
  return intoIndices(descending, keys, out ?? createIndices(keys.length), out !== undefined);
}

/** Sorts a typed array in place, and returns it. */
export function sortKeys<Keys extends KeyArray>(keys: Keys, options?: OrderOptions): Keys {
  const descending = readDescending(options);
  checkKeyArray('keys', keys);
  if (keys.length > 1) sortRows(inPlace(descending, keys));
  return keys;
}

/** The indices that would sort `keys`. Equal keys keep their order, descending too. */
export function argsortKeys<Out extends Uint32Array = Uint32Array<ArrayBuffer>>(
  keys: KeyArray,
  options?: ArgsortOptions<Out>,
): Out {
  const sorting = readArgsort(keys, options);
  if (keys.length > 0) sortRows(sorting);
  return sorting.output[0] as Out;
}

/** Sorts keys stably, or each segment of them, and moves each value with its key. The two must not overlap. */
export function sortKeyPairs(keys: KeyArray, values: KeyArray, descending: boolean, offsets?: Uint32Array): void {
  checkKeyArray('keys', keys);
  checkKeyArray('values', values);
  if (values.length !== keys.length) throw new TypeError('keys or values was resized during the call.');
  if (offsets) sortRowSegments(inPlace(descending, keys, values), offsets);
  else if (keys.length > 1) sortRows(inPlace(descending, keys, values));
}

/**
 * Sorts each segment in place, and returns `keys`.
 * @param offsets Segment `i` is `offsets[i]` up to `offsets[i + 1]`. Keys outside the segments stay as they are.
 */
export function sortKeySegments<Keys extends KeyArray>(keys: Keys, offsets: Uint32Array, options?: OrderOptions): Keys {
  const descending = readDescending(options);
  checkKeyArray('keys', keys);
  sortRowSegments(inPlace(descending, keys), offsets);
  return keys;
}

/**
 * The indices that would sort each segment, stably. They count from the start of `keys`, and a key outside the
 * segments gets its own index.
 * @param offsets Segment `i` is `offsets[i]` up to `offsets[i + 1]`.
 */
export function argsortKeySegments<Out extends Uint32Array = Uint32Array<ArrayBuffer>>(
  keys: KeyArray,
  offsets: Uint32Array,
  options?: ArgsortOptions<Out>,
): Out {
  const sorting = readArgsort(keys, options);
  sortRowSegments(sorting, offsets);
  return sorting.output[0] as Out;
}
