// argsort, topK and merge: the calls that leave their arguments as they are.
import { keyTypeOf, type OrderOptions } from '@bitonic/keys';
import { checkInteger, checkOut, describe } from '@bitonic/keys/internal';
import { readExactKeys, readKeys, reordered } from '../arrays.ts';
import { type Backend, type Steps, wait } from '../backend.ts';
import type { ArgsortOptions, KeysLike, ReadonlyKeys, TextKeys, TopK, TopKOptions, Values } from '../types.ts';
import { BATCH_OPTIONS, readBatchOptions, toBatch } from './batch.ts';
import { argsortBatch, positionsOf, selectBatch } from './batch-steps.ts';
import { readCollator, readFlag } from './options.ts';
import { argsortText, isText } from './text.ts';

export function* argsortSteps<Out extends Uint32Array>(
  backend: Backend,
  keys: ReadonlyKeys | Readonly<TextKeys>,
  options?: ArgsortOptions<Out>,
): Steps<Out> {
  const descending = readFlag(options, 'descending', 'out', ...BATCH_OPTIONS, 'collator');
  const [shape, out, collator] = [readBatchOptions(options), options?.out, readCollator(options?.collator)];
  if (isText(keys, collator)) return (yield* argsortText(backend, keys, { descending, collator }, shape, out)) as Out;
  const batch = toBatch(keys, readKeys('keys', keys as ReadonlyKeys), descending, shape);
  if (out !== undefined) checkOut(out, batch.keys.length, batch.keys);
  return (yield* argsortBatch(backend, batch, out)) as Out;
}

export function* topKSteps<Source extends ReadonlyKeys>(
  backend: Backend,
  keys: Source,
  k: number,
  options?: TopKOptions,
): Steps<TopK<KeysLike<Source>>> {
  const smallest = readFlag(options, 'smallest', ...BATCH_OPTIONS);
  const shape = readBatchOptions(options);
  const batch = toBatch(keys, readKeys('keys', keys), !smallest, shape);
  const wanted = Math.min(checkInteger('k', k, 0), batch.rowLength);
  const indices = yield* selectBatch(backend, batch, wanted);
  const positions = positionsOf(indices, wanted, batch.rowLength);
  return { keys: (yield* reordered(backend, keys as Values, positions)) as KeysLike<Source>, indices };
}

export function* mergeSteps<Source extends ReadonlyKeys>(
  backend: Backend,
  a: Source,
  b: Source,
  options?: OrderOptions,
): Steps<KeysLike<Source>> {
  const descending = readFlag(options, 'descending');
  const [first, second] = [readExactKeys('a', a), readExactKeys('b', b)];
  if (Array.isArray(a) !== Array.isArray(b) || keyTypeOf(first) !== keyTypeOf(second)) {
    throw new TypeError(`b must be ${describe(a)}, as a is; got ${describe(b)}.`);
  }
  const merged = yield* wait(backend.merge(first, second, descending));
  if (!Array.isArray(a)) return merged as KeysLike<Source>;
  const numbers = new Array<number | bigint>(merged.length);
  for (let i = 0; i < merged.length; i++) numbers[i] = merged[i];
  return numbers as KeysLike<Source>;
}
