import { type KeyArray, keyTypeOf, type OrderOptions } from '@bitonic/keys';
import { checkFlag, checkKeyArray, checkOffsets, checkOptions, describe } from '@bitonic/keys/internal';

const ORDER_OPTIONS = ['descending'];

/** Reads the direction. Call it before looking at the arrays, since a getter could resize them. */
export function readDescending(options: OrderOptions | undefined, known: string[] = ORDER_OPTIONS): boolean {
  if (options === undefined) return false;
  checkOptions(options, known);
  return checkFlag('descending', options.descending);
}

export function checkIndexArray(name: string, value: Uint32Array): void {
  checkKeyArray(name, value);
  if (keyTypeOf(value) !== 'u32') throw new TypeError(`${name} must be a Uint32Array; got ${describe(value)}.`);
}

export function checkSameType(name: string, value: KeyArray, modelName: string, model: KeyArray): void {
  checkKeyArray(name, value);
  if (keyTypeOf(value) === keyTypeOf(model)) return;
  throw new TypeError(`${name} must be ${describe(model)}, as ${modelName} is; got ${describe(value)}.`);
}

export function checkDestination(into: KeyArray, modelName: string, model: KeyArray, length: number): void {
  checkSameType('into', into, modelName, model);
  if (into.length !== length) throw new RangeError(`into must have length ${length}; got ${into.length}.`);
}

/** The part of the keys that some segments cover. */
export interface Covered {
  readonly start: number;
  readonly end: number;
  /** The bounds of the segments that are not empty, counted from `start`. */
  readonly offsets: Uint32Array;
}

/** Checks a private copy of the offsets, which another thread cannot change under the kernels. */
export function readOffsets(given: Uint32Array, length: number): Covered {
  checkIndexArray('offsets', given);
  const offsets = new Uint32Array(given);
  checkOffsets(offsets, length);
  const start = offsets[0] ?? 0;
  const end = offsets.at(-1) ?? 0;
  let kept = 0;
  for (let i = 0, previous = -1; i < offsets.length; i++) {
    if (offsets[i] === previous) continue;
    previous = offsets[i];
    offsets[kept++] = previous - start;
  }
  return { start, end, offsets: offsets.subarray(0, kept) };
}
