import { encodeKeys, type KeyArray } from '@bitonic/keys';
import { gatherKeys } from '@bitonic/wasm';
import { CELLS, type Splitter } from '../worker/partition.ts';

/** With this many samples for each bucket, few buckets are half again their share. */
const SAMPLES_PER_BUCKET = 24;

/** A crowded cell can add a second bucket for each one wanted, and a bucket's number must fit a byte. */
export const MAX_BUCKETS = 127;

/**
 * Chooses about `wanted` key ranges of about equal weight, from a random sample. A poor sample costs only time.
 * @param stable Whether NaNs tie.
 */
export function chooseSplitter(keys: KeyArray, wanted: number, descending: boolean, stable: boolean): Splitter {
  const picks = new Uint32Array(wanted * SAMPLES_PER_BUCKET).map(() => Math.random() * keys.length);
  const codes = encodeKeys(gatherKeys(keys, picks), { descending, tieNaNs: stable }).sort();
  const base = BigInt(codes[0]);
  const spanBits = (BigInt(codes[codes.length - 1]) - base).toString(2).length;
  const shift = Math.max(0, spanBits - Math.log2(CELLS));

  const weights = new Uint16Array(CELLS + 2);
  const [first, scale] = [codes[0] as number, 2 ** -shift];
  for (const code of codes) weights[1 + Math.floor(Number((code as number) - first) * scale)]++;

  const table = new Uint8Array(CELLS + 2);
  for (let cell = 1, bucket = 0, held = 0; cell < table.length; cell++) {
    // A crowded cell gets a bucket to itself.
    if (held >= SAMPLES_PER_BUCKET || weights[cell] >= SAMPLES_PER_BUCKET) [bucket, held] = [bucket + 1, 0];
    table[cell] = bucket;
    held += weights[cell];
  }
  return { base, shift, table };
}

/** Whether every key of a bucket has one code, so that it needs no sorting. */
export function isUniform({ shift, table }: Splitter, bucket: number): boolean {
  if (shift > 0) return false;
  const cell = table.indexOf(bucket);
  return cell > 0 && cell <= CELLS && table[cell + 1] !== bucket;
}
