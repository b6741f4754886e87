import { describe, expect, test } from 'vitest';
import { blockedLayout, cyclicLayout, smartLayout, toAbsolute, toRelative } from '../src/index.ts';
import { between, range, sizesUpTo } from './helpers.ts';

/** Definition 7 of the thesis, in BigInt arithmetic. */
function smartAddress(address, lgKeys, lgProcessors, stage, bit) {
  const m = lgKeys - lgProcessors;
  const s = bit + 1;
  let shape = s >= m ? ['inside', 0, m, s - m] : ['crossing', s, m - s, s + stage - m + 1];
  if (stage === lgKeys && s <= m) shape = ['last', m, 0, m];
  const [a, b, t] = shape.slice(1).map(BigInt);
  const x = BigInt(address);
  const local = (x % 2n ** a) | (((x >> t) % 2n ** b) << a);
  const processor = ((x >> a) % 2n ** (t - a)) | ((x >> (t + b)) << (t - a));
  return [shape[0], Number(processor), Number(local), address];
}

function expectSmartAddresses(lgKeys, lgProcessors, addresses) {
  for (const stage of between(lgKeys - lgProcessors + 1, lgKeys)) {
    for (const bit of range(stage)) {
      const layout = smartLayout({ keys: 2 ** lgKeys, processors: 2 ** lgProcessors, stage, bit });
      const actual = addresses.map((address) => {
        const relative = toRelative(layout, address);
        return [layout.kind, relative.processor, relative.local, toAbsolute(layout, relative)];
      });
      expect(actual).toEqual(addresses.map((address) => smartAddress(address, lgKeys, lgProcessors, stage, bit)));
    }
  }
}

describe('layouts', () => {
  test.each([
    [32, 4, 22],
    [16, 8, 13],
    [8, 8, 5],
    [8, 1, 5],
    [2 ** 52, 1024, 2 ** 52 - 2 ** 45 - 12_345],
  ])('blocked divides by n and cyclic by P: %d keys on %d', (keys, processors, address) => {
    const n = keys / processors;
    for (const [layout, relative] of [
      [blockedLayout({ keys, processors }), { processor: Math.floor(address / n), local: address % n }],
      [
        cyclicLayout({ keys, processors }),
        { processor: address % processors, local: Math.floor(address / processors) },
      ],
    ]) {
      expect(toRelative(layout, address)).toEqual(relative);
      expect(toAbsolute(layout, relative)).toBe(address);
    }
  });

  test('a pattern shows the high bit first', () => {
    const size = { keys: 32, processors: 4 };
    const layouts = [blockedLayout(size), cyclicLayout(size), smartLayout({ ...size, stage: 4, bit: 0 })];
    expect(layouts.map(({ pattern }) => pattern)).toEqual(['PPLLL', 'LLLPP', 'LLPPL']);
  });

  test('smart layouts follow the definition for every address, also when n < P', () => {
    for (const [lgKeys, lgProcessors] of sizesUpTo(6)) expectSmartAddresses(lgKeys, lgProcessors, range(2 ** lgKeys));
  });

  test('smart layouts follow the definition past 2^32 keys', () => {
    expectSmartAddresses(40, 10, [2 ** 31, 2 ** 32 + 1, 0xa5_3c96_e1d7, 2 ** 40 - 1]);
    expectSmartAddresses(52, 3, [0xd_a53c_96e1_d72b, 2 ** 52 - 1]);
  });
});
