// A bitonic network does not keep equal keys in order, so keys with values travel as *pairs*: a few 32-bit words,
// in which the position breaks every tie.
//
//   code (high word first) | position in the whole input (high word first) | value
import {
  createKeys,
  decodeKeys,
  encodeKeys,
  type KeyArray,
  type KeyType,
  keyBits,
  keyBytes,
  keyEncoding,
} from '@bitonic/keys';
import { argsortKeys } from '@bitonic/wasm';
import { bytesOf, keysOf } from '../../bytes.ts';
import { rowsOf } from '../../columns.ts';
import { boundsOf } from '../../numbers.ts';
import { itemsThatFit } from '../limits.ts';
import type { ItemKind } from './item-kind.ts';
import { mergePairRuns, type PairShape, pairBefore, sortPairs } from './pair-merge.ts';

const WORD = 2 ** 32;
/** Decoding takes a temporary array, so it goes by slices. */
const SLICE_LENGTH = 2 ** 14;

const wordsOf = (items: Uint8Array) => keysOf('u32', items) as Uint32Array;

/** A column as unsigned integers of at most 32 bits: two for each 64-bit element, the low one first. */
function partsOf(column: KeyArray): Uint32Array {
  return column.BYTES_PER_ELEMENT === 8 ? wordsOf(bytesOf(column)) : (keyBits(column) as Uint32Array);
}

/** Writes `column[order[i]]` at word `field` of each pair `i`. */
function writeField(column: KeyArray, order: Uint32Array, words: Uint32Array, field: number, stride: number): void {
  const parts = partsOf(column);
  const count = Math.ceil(column.BYTES_PER_ELEMENT / 4);
  for (let i = 0, at = field; i < order.length; i++, at += stride) {
    for (let part = 0; part < count; part++) words[at + count - 1 - part] = parts[count * order[i] + part];
  }
}

function readField(words: Uint32Array, field: number, stride: number, column: KeyArray): void {
  const parts = partsOf(column);
  const count = Math.ceil(column.BYTES_PER_ELEMENT / 4);
  for (let i = 0, at = field; i < column.length; i++, at += stride) {
    for (let part = 0; part < count; part++) parts[count * i + part] = words[at + count - 1 - part];
  }
}

/**
 * Keys with values. The first sort runs on @bitonic/wasm, and the merges in JavaScript.
 * @param total The count of rows on all ranks together.
 */
export function pairItems(keyType: KeyType, valueType: KeyType, descending: boolean, total: number): ItemKind {
  const codeWords = Math.ceil(keyBytes(keyType) / 4);
  // The largest position is the padding's.
  const orderWords = codeWords + (total < WORD ? 1 : 2);
  const stride = orderWords + Math.ceil(keyBytes(valueType) / 4);
  const { tieCode } = keyEncoding(keyType, descending);
  const [tieHigh, tieLow] = codeWords === 1 ? [tieCode, 0n] : [tieCode >> 32n, BigInt.asUintN(32, tieCode)];
  const shape: PairShape = { stride, codeWords, orderWords, tieHigh: Number(tieHigh), tieLow: Number(tieLow) };

  return {
    bytes: 4 * stride,
    maxLength: itemsThatFit(4 * stride),
    load([keys, values], position, items) {
      const words = wordsOf(items);
      const order = argsortKeys(keys, { descending });
      writeField(encodeKeys(keys, { descending }), order, words, 0, stride);
      writeField(values, order, words, orderWords, stride);
      for (let i = 0, at = 0; i < order.length; i++, at += stride) {
        words[at + codeWords] = (position + order[i]) / WORD;
        words[at + orderWords - 1] = position + order[i];
      }
    },
    unload(items, createRows) {
      const rows = createRows();
      for (let start = 0; start < rows[0].length; start += SLICE_LENGTH) {
        const [keys, values] = rowsOf(rows, start, Math.min(rows[0].length, start + SLICE_LENGTH));
        const words = wordsOf(items).subarray(start * stride);
        const codes = keyBits(createKeys(keyType, keys.length));
        readField(words, 0, stride, codes);
        bytesOf(keys).set(bytesOf(decodeKeys(codes, keyType, { descending })));
        readField(words, orderWords, stride, values);
      }
      return rows;
    },
    pad: (items) => items.fill(0xff),
    before(a, b) {
      const [x, y] = [wordsOf(a), wordsOf(b)];
      return (i, j) => pairBefore(shape, x, i * stride, y, j * stride);
    },
    mergeRuns(runs, into, scratch) {
      const words = wordsOf(scratch(2 * into.length));
      const bounds = boundsOf(runs.map((run) => run.length / 4));
      for (const [index, run] of runs.entries()) words.set(wordsOf(run), bounds[index]);
      mergePairRuns(shape, words, bounds, words.subarray(into.length / 4));
      wordsOf(into).set(words.subarray(0, into.length / 4));
    },
    sortGroups(items, groupLength, scratch) {
      const [words, spare] = [wordsOf(items), wordsOf(scratch)];
      for (let start = 0; start < words.length; start += groupLength * stride) {
        sortPairs(shape, words, start, start + groupLength * stride, spare);
      }
    },
  };
}
