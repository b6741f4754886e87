// Small inputs that other sorts have got wrong, with their right answers written out.
import { gather, identity, type KeyType, keysOf } from '../arrays.ts';
import { assertSameBits } from '../assertions.ts';
import type { Case, Subject } from './subject.ts';

interface Pitfall {
  readonly name: string;
  readonly type: KeyType;
  readonly keys: readonly (number | bigint)[];
  readonly descending?: boolean;
  readonly order: readonly number[];
}

const PITFALLS: readonly Pitfall[] = [
  { name: 'the largest integer is not padding', type: 'i32', keys: [1, 2147483647, 2], order: [0, 2, 1] },
  { name: 'all ones is not padding', type: 'u32', keys: [4294967295, 1, 4294967295], order: [1, 0, 2] },
  { name: 'zero is not padding when descending', type: 'u32', keys: [0, 1, 0], descending: true, order: [1, 0, 2] },
  { name: 'infinity is not padding', type: 'f32', keys: [Infinity, 1, Infinity], order: [1, 0, 2] },
  { name: 'negative floats come first, largest magnitude first', type: 'f32', keys: [1, -1, -2], order: [2, 1, 0] },
  { name: 'negative integers come first', type: 'i32', keys: [0, -1, -2147483648], order: [2, 1, 0] },
  { name: 'NaN is last when ascending', type: 'f64', keys: [NaN, Infinity, 4], order: [2, 1, 0] },
  { name: 'NaN is last when descending', type: 'f32', keys: [5, NaN, 4], descending: true, order: [0, 2, 1] },
  { name: '−0 comes before +0', type: 'f32', keys: [0, -0, 0], order: [1, 0, 2] },
  { name: '+0 comes before −0 when descending', type: 'f64', keys: [-0, 0, -0], descending: true, order: [1, 0, 2] },
  { name: 'integers past 2^24 differ', type: 'i32', keys: [16777216, 16777217], descending: true, order: [1, 0] },
  { name: 'integers past 2^53 differ', type: 'u64', keys: [2n ** 53n + 1n, 2n ** 53n], order: [1, 0] },
  { name: 'the low word is unsigned', type: 'i64', keys: [2n ** 31n, 1n, -(2n ** 31n), -1n], order: [2, 3, 1, 0] },
  { name: '1,024 equal keys keep their order', type: 'u32', keys: Array(1024).fill(7), order: [...identity(1024)] },
];

/** A case for each pitfall whose key type is under test, on whichever of four functions the subject has. */
export function pitfallCases(subject: Subject, keyTypes: readonly KeyType[]): Case[] {
  if (!(subject.sort || subject.argsort || subject.sortPairs || subject.topK)) return [];
  return PITFALLS.filter(({ type }) => keyTypes.includes(type)).map(({ name, type, descending = false, ...row }) => ({
    name,
    async run() {
      const fresh = () => keysOf(type, row.keys);
      const order = Uint32Array.from(row.order);
      if (subject.sort) {
        const keys = fresh();
        await subject.sort(keys, { descending });
        assertSameBits(keys, gather(fresh(), order), 'sort');
      }
      if (subject.argsort) assertSameBits(await subject.argsort(fresh(), { descending }), order, 'argsort');
      if (subject.sortPairs) {
        const values = identity(order.length);
        await subject.sortPairs(fresh(), values, { descending });
        assertSameBits(values, order, 'sortPairs');
      }
      if (subject.topK) {
        const { indices } = await subject.topK(fresh(), 1, { smallest: !descending });
        assertSameBits(indices, order.subarray(0, 1), 'topK');
      }
    },
  }));
}
