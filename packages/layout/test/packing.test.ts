import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { packMessages, routeRemap, toAbsolute, unpackMessages } from '../src/index.ts';
import { everyRemapPlan, planFor, randomKeys, range } from './helpers.ts';

const bytesOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);

/** The local addresses in message order, found one key at a time. */
function messageOrder(length, mask) {
  const messages = new Map();
  for (let local = 0; local < length; local++) {
    if (!messages.has(local & mask)) messages.set(local & mask, []);
    messages.get(local & mask).push(local);
  }
  return [...messages.values()].flat();
}

describe('packing', () => {
  test.each([
    [5, 3],
    [8, 4],
    [9, 2],
  ])("brings each address to its place in the remap's layout: 2^%i keys on 2^%i", (lgKeys, lgProcessors) => {
    for (const plan of everyRemapPlan(lgKeys, lgProcessors).filter(({ strategy }) => strategy !== 'blocked')) {
      const addressesOn = (layout, processor) =>
        Uint32Array.from(range(plan.keysPerProcessor), (local) => toAbsolute(layout, { processor, local }));
      const processor = plan.processors - 3;
      for (const remap of plan.remaps) {
        const received = routeRemap(remap, processor).sources.flatMap((source) => {
          const start = routeRemap(remap, source).destinations.indexOf(processor) * remap.messageLength;
          return [...packMessages(remap, addressesOn(remap.from, source)).subarray(start, start + remap.messageLength)];
        });
        expect(unpackMessages(remap, Uint32Array.from(received))).toEqual(addressesOn(remap.layout, processor));
      }
    }
  });

  test('follows the masks when there are many batches and long runs', () => {
    const addresses = Uint32Array.from(range(2 ** 13));
    for (const remap of ['smart', 'smart-tail', 'min-volume'].flatMap((name) => planFor(18, 5, name).remaps)) {
      const packed = Uint32Array.from(messageOrder(2 ** 13, remap.packMask));
      const received = Uint32Array.from(messageOrder(2 ** 13, remap.unpackMask));
      expect(bytesOf(packMessages(remap, addresses)).equals(bytesOf(packed))).toBe(true);
      expect(bytesOf(unpackMessages(remap, received)).equals(bytesOf(addresses))).toBe(true);
    }
  });

  const remap = planFor(10, 3, 'smart').remaps[2];

  test.each([Int8Array, Uint16Array, Float32Array, Float64Array, BigInt64Array])(
    'moves the raw bits of %o, as keys and as records, within views of one buffer',
    (Type) => {
      for (const elements of [1, 3]) {
        const length = 128 * elements;
        const keyBytes = elements * Type.BYTES_PER_ELEMENT;
        const whole = new Type(new SharedArrayBuffer((2 * length + 2) * Type.BYTES_PER_ELEMENT));
        // Mostly ones, so that many floats are NaNs with payloads, quiet and signalling.
        bytesOf(whole).set(randomKeys(whole.byteLength, 512, elements).map((byte) => Math.min(byte, 255)));
        const [keys, into] = [whole.subarray(1, 1 + length), whole.subarray(1 + length, -1)];
        const expected = Buffer.concat([
          bytesOf(whole.subarray(0, 1 + length)),
          ...messageOrder(128, remap.packMask).map((i) => bytesOf(keys).subarray(i * keyBytes, (i + 1) * keyBytes)),
          bytesOf(whole.subarray(-1)),
        ]);
        expect(packMessages(remap, keys, into)).toBe(into);
        expect(bytesOf(whole).equals(expected)).toBe(true);
      }
    },
  );

  test('takes arrays from another realm', () => {
    const keys = runInNewContext('Int32Array.from({ length: 128 }, (_, i) => i)');
    expect([...packMessages(remap, keys, new Int32Array(128))]).toEqual(messageOrder(128, remap.packMask));
  });
});
