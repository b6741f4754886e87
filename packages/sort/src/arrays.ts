// Between the caller's arrays, which may be plain, and the typed arrays that back ends take.
import { isKeyArray, type KeyArray, keyTypeOf } from '@bitonic/keys';
import { checkKeyArray, describe, refuseHalfPolyfill } from '@bitonic/keys/internal';
import { pick } from '@bitonic/wasm/internal';
import { type Backend, type Steps, wait } from './backend.ts';
import type { ReadonlyKeys, Values } from './types.ts';
import { readOnly, type Write, writeAll } from './write-back.ts';

/** Throws a TypeError unless `value` is a plain array, or a typed array whose memory is still there. */
export function checkArray(name: string, value: unknown, plainKind = 'an array'): asserts value is Values {
  if (isKeyArray(value)) checkKeyArray(name, value);
  else if (!Array.isArray(value)) {
    refuseHalfPolyfill(name, value);
    throw new TypeError(`${name} must be a typed array or ${plainKind}; got ${describe(value)}.`);
  }
}

/** Throws a TypeError if a plain array is frozen or has a hole. It writes nothing, so no watcher hears of it. */
export function checkWritable(name: string, array: Values): void {
  if (!Array.isArray(array)) return;
  if (array.length > 0 && Object.isFrozen(array)) throw readOnly(name, 0);
  if (!array.includes(undefined)) return;
  const hole = array.findIndex((_, i) => !(i in array));
  if (hole >= 0) throw new TypeError(`${name}[${hole}] is a hole; fill the array or filter it first.`);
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
      throw new TypeError(`${name}[${i}] must be a number; got ${got}. For other kinds of key, use sortBy or orderBy.`);
    }
    copy[i] = key;
  }
  return copy;
}

/** A typed array as it is, or an array of numbers copied to the typed array that sorts them fastest. */
export function readKeys(name: string, keys: ReadonlyKeys): KeyArray {
  const exact = readExactKeys(name, keys);
  return exact === keys ? exact : smallestExact(exact);
}

/** Whether an Int32Array holds a number exactly. It does not hold −0. */
export function isInt32(value: number): boolean {
  return (value | 0) === value && !Object.is(value, -0);
}

/** Doubles in 32 bits each, if that loses nothing, and any other keys as they are. */
export function smallestExact(keys: KeyArray): KeyArray {
  if (keyTypeOf(keys) !== 'f64') return keys;
  const numbers = keys as Float64Array;
  let i = 0;
  while (i < numbers.length && isInt32(numbers[i])) i++;
  if (i === numbers.length) return new Int32Array(numbers);
  i = 0;
  while (i < numbers.length && Object.is(Math.fround(numbers[i]), numbers[i])) i++;
  return i === numbers.length ? new Float32Array(numbers) : numbers;
}

/** A new array of `source[indices[i]]`, typed if `source` is. */
export function* reordered(backend: Backend, source: Values, indices: Uint32Array): Steps<Values> {
  if (Array.isArray(source)) return yield* pick(source, indices, backend.pause);
  return yield* wait(backend.gather(source, indices));
}

/** Throws a TypeError if the caller's code has resized or detached an array that had `length` elements. */
export function checkUnresized(name: string, array: ArrayLike<unknown>, length: number): void {
  if (array.length !== length) throw changed(name);
}

/** The same for an array that is still to be written, which must not have been frozen either. */
export function checkUnchanged(name: string, array: Values, length: number): void {
  checkUnresized(name, array, length);
  if (Array.isArray(array) && length > 0 && Object.isFrozen(array)) throw changed(name);
}

function changed(name: string): TypeError {
  return new TypeError(`${name} was resized, detached or frozen during the sort; leave it alone until the end.`);
}

/** Writes all of the results or none. The contents are used up. */
export function commit(backend: Pick<Backend, 'beforeWrite'>, ...writes: Write[]): void {
  backend.beforeWrite?.();
  for (const [name, target, content] of writes) checkUnchanged(name, target, content.length);
  writeAll(writes);
}
