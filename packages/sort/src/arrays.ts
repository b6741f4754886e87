// Between the caller's arrays, which may be plain, and the typed arrays that back ends take.
import { isKeyArray, type KeyArray } from '@bitonic/keys';
import { checkKeyArray, describe } from '@bitonic/keys/internal';
import { type Backend, type Steps, wait } from './backend.ts';
import type { ReadonlyKeys, Values } from './types.ts';

/** Throws a TypeError unless `value` is a plain array, or a typed array whose memory is still there. */
export function checkArray(name: string, value: unknown, plainKind = 'an array'): asserts value is Values {
  if (isKeyArray(value)) checkKeyArray(name, value);
  else if (!Array.isArray(value)) {
    throw new TypeError(`${name} must be a typed array or ${plainKind}; got ${describe(value)}.`);
  }
}

/** Throws a TypeError if a plain array has a hole or an element that cannot be written, before anything has moved. */
export function checkWritable(name: string, array: Values): void {
  if (!Array.isArray(array)) return;
  for (let i = 0; i < array.length; i++) {
    const element = array[i];
    if (element === undefined && !(i in array)) {
      throw new TypeError(`${name}[${i}] is a hole; fill the array or filter it first.`);
    }
    try {
      array[i] = element;
    } catch (cause) {
      throw new TypeError(`${name} is frozen or read-only at index ${i}; sort a copy, [...${name}].`, { cause });
    }
  }
}

/** A typed array as it is, or an array of numbers copied to a Float64Array. */
export function readExactKeys(name: string, keys: ReadonlyKeys): KeyArray {
  checkArray(name, keys, 'an array of numbers');
  if (!Array.isArray(keys)) return keys;
  const copy = new Float64Array(keys.length);
  for (let i = 0; i < copy.length; i++) {
    const key: unknown = keys[i];
    if (typeof key !== 'number') {
      const got = i in keys ? describe(key) : 'a hole';
      throw new TypeError(`${name}[${i}] must be a number; got ${got}. For other kinds of key, use sortBy.`);
    }
    copy[i] = key;
  }
  return copy;
}

/** A typed array as it is, or an array of numbers copied to the typed array that sorts them fastest. */
export function readKeys(name: string, keys: ReadonlyKeys): KeyArray {
  const exact = readExactKeys(name, keys);
  return exact === keys ? exact : narrow(exact as Float64Array);
}

/** The same numbers in 32 bits each, if that loses nothing. */
export function narrow(numbers: Float64Array): KeyArray {
  let i = 0;
  while (i < numbers.length && Object.is(numbers[i] | 0, numbers[i])) i++;
  if (i === numbers.length) return new Int32Array(numbers);
  i = 0;
  while (i < numbers.length && Object.is(Math.fround(numbers[i]), numbers[i])) i++;
  return i === numbers.length ? new Float32Array(numbers) : numbers;
}

/** A new plain array of `source[indices[i]]`. */
function pick<Item>(source: ArrayLike<Item>, indices: Uint32Array): Item[] {
  const picked = new Array<Item>(indices.length);
  for (let i = 0; i < indices.length; i++) picked[i] = source[indices[i]];
  return picked;
}

/** A new array of `source[indices[i]]`, typed if `source` is. */
export function* reordered(backend: Backend, source: Values, indices: Uint32Array): Steps<Values> {
  return Array.isArray(source) ? pick(source, indices) : yield* wait(backend.gather(source, indices));
}

/** Throws a TypeError if the caller's code has resized, detached or frozen an array that had `length` elements. */
export function checkUnchanged(name: string, array: Values, length: number): void {
  if (array.length !== length || (Array.isArray(array) && length > 0 && Object.isFrozen(array))) {
    throw new TypeError(`${name} was resized, detached or frozen during the sort; leave it alone until the end.`);
  }
}

/** One of the caller's arrays, and what it is to hold. If the target is typed, the content is of its type. */
export type Write = readonly [name: string, target: Values, content: Values];

/** Writes all of the results or none. */
export function commit(backend: Pick<Backend, 'beforeWrite'>, ...writes: Write[]): void {
  backend.beforeWrite?.();
  for (const [name, target, content] of writes) checkUnchanged(name, target, content.length);
  for (const [, target, content] of writes) {
    if (!Array.isArray(target)) (target as Uint8Array).set(content as Uint8Array);
    else if (Array.isArray(content)) copyItems(content, target);
    else copyNumbers(content, target);
  }
}

// Two copies of one loop, so that arrays of numbers keep their unboxed elements after arrays of objects have passed.
function copyItems(from: unknown[], to: unknown[]): void {
  for (let i = 0; i < from.length; i++) to[i] = from[i];
}

function copyNumbers(from: KeyArray, to: unknown[]): void {
  for (let i = 0; i < from.length; i++) to[i] = from[i];
}
