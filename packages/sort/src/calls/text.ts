// sort and argsort of strings.
import { checkOut, describe } from '@bitonic/keys/internal';
import { argsortTexts, inSlices, type Pause, sortTexts, type TextRule } from '@bitonic/wasm/internal';
import { checkUnresized, checkWritable, commit } from '../arrays.ts';
import type { Backend, Steps } from '../backend.ts';
import type { BatchOptions, TextKeys } from '../types.ts';

/** The strings of an array, and the indices of its nullish elements, each in their order. */
interface Split {
  readonly strings: string[];
  readonly nullish: number[];
}

/** Whether keys are to be sorted as text: a collator is given, or the first key that is not nullish is a string. */
export function isText(keys: unknown, collator?: Intl.Collator): keys is TextKeys {
  if (!Array.isArray(keys)) {
    if (collator) throw new TypeError(`With a collator, keys must be an array of strings; got ${describe(keys)}.`);
    return false;
  }
  const first: unknown = keys.find((key) => key !== null && key !== undefined);
  return collator !== undefined || typeof first === 'string' || (first === undefined && keys.length > 0);
}

export function* sortText(backend: Backend, keys: TextKeys, rule: TextRule, shape: BatchOptions): Steps<void> {
  checkWritable('keys', keys);
  const { strings, nullish } = yield* split(keys, shape, backend.pause);
  const sorted: TextKeys = yield* sortTexts(strings, rule, backend.pause);
  for (const index of nullish) sorted.push(keys[index]);
  commit(backend, ['keys', keys, sorted]);
}

export function* argsortText(
  backend: Backend,
  keys: TextKeys,
  rule: TextRule,
  shape: BatchOptions,
  out: Uint32Array | undefined,
): Steps<Uint32Array> {
  const { length } = keys;
  if (out !== undefined) checkOut(out, length);
  const { strings, nullish } = yield* split(keys, shape, backend.pause);
  const order = withNullishLast(yield* argsortTexts(strings, rule, backend.pause), nullish);
  checkUnresized('keys', keys, length);
  if (out) commit(backend, ['out', out, order]);
  return out ?? order;
}

function* split(keys: TextKeys, { rowLength, keyType }: BatchOptions, pause: Pause): Steps<Split> {
  if (rowLength !== undefined || keyType !== undefined) {
    throw new TypeError('rowLength and keyType are for numbers. Sort each row of strings in a call of its own.');
  }
  const parts = { strings: new Array<string>(keys.length), nullish: [] };
  yield* inSlices(keys.length, pause, (start, end) => splitSlice(keys, parts, start, end));
  parts.strings.length -= parts.nullish.length;
  return parts;
}

function splitSlice(keys: readonly unknown[], { strings, nullish }: Split, start: number, end: number): void {
  for (let i = start; i < end; i++) {
    const key = keys[i];
    if (typeof key === 'string') strings[i - nullish.length] = key;
    else if (key === null || (key === undefined && i in keys)) nullish.push(i);
    else {
      const got = i in keys ? describe(key) : 'a hole';
      throw new TypeError(`keys[${i}] must be a string, null or undefined; got ${got}. For mixed keys, use orderBy.`);
    }
  }
}

/** Turns an order of the strings into an order of all keys. */
function withNullishLast(order: Uint32Array, nullish: number[]): Uint32Array {
  if (nullish.length === 0) return order;
  const indices = new Uint32Array(order.length);
  for (let i = 0, skipped = 0; i < indices.length; i++) {
    while (skipped < nullish.length && nullish[skipped] === i + skipped) skipped++;
    indices[i] = i + skipped;
  }
  const whole = new Uint32Array(order.length + nullish.length);
  for (let i = 0; i < order.length; i++) whole[i] = indices[order[i]];
  whole.set(nullish, order.length);
  return whole;
}
