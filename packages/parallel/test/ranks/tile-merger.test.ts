import { createLocalCommunicators } from '@bitonic/parallel';
import { assertSameBits, concat, makeKeys, referenceSort } from '@bitonic/testkit';
import { expect, test } from 'vitest';
import { Link } from '../../src/ranks/communication/link.ts';
import { keyItems } from '../../src/ranks/items/key-items.ts';
import { TileMerger } from '../../src/ranks/items/tile-merger.ts';

test('tiles stay near their size when runs lie apart at first and overlap later', () => {
  const [count, length] = [8, 2 ** 17];
  const runs = Array.from({ length: count }, (_, run) =>
    makeKeys('u32', length, 'random', run + 1)
      .map((key, at) => (at < length / 2 ? run * length + at : key | (2 ** 31)))
      .sort(),
  );
  const tiles: Uint32Array[] = [];
  const merger = new TileMerger(keyItems('u32', false), new Link(createLocalCommunicators(1)[0], false));
  merger.merge(
    runs.map(({ buffer }) => new Uint8Array(buffer)),
    (tile) => tiles.push(new Uint32Array(tile.slice().buffer)),
  );
  assertSameBits(concat(tiles), referenceSort(concat(runs)));
  expect(Math.max(...tiles.map(({ byteLength }) => byteLength))).toBeLessThanOrEqual(2 ** 20);
  expect(tiles.length).toBeLessThan(25);
});
