import { testSeed } from '@bitonic/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planPieces } from '../src/sorter/gpu/pieces.ts';

test('pieces cover the segments within the limit, and every cut inside a segment is a seam', () => {
  const rising = fc.array(fc.nat(60), { maxLength: 12 }).map((offsets) => offsets.sort((a, b) => a - b));
  const property = fc.property(rising, fc.integer({ min: 1, max: 40 }), (offsets, limit) => {
    const { pieces, seams } = planPieces(Uint32Array.from(offsets), limit);
    let at = offsets[0];
    for (const { start, end } of pieces) {
      expect([start, end > start, end - start <= limit]).toEqual([at, true, true]);
      at = end;
    }
    expect(at).toBe(offsets.at(-1));

    const cuts = pieces.map(({ start }) => start);
    const bounds = [...new Set(offsets)];
    for (const { start, end, offsets: own = [0, end - start] } of pieces) {
      const inside = bounds.filter((bound) => bound > start && bound < end);
      expect([...own]).toEqual([start, ...inside, end].map((bound) => bound - start));
    }
    const parts = bounds
      .slice(1)
      .map((end, i) => [bounds[i], ...cuts.filter((cut) => cut > bounds[i] && cut < end), end]);
    expect(seams).toEqual(parts.filter((part) => part.length > 2));
  });
  fc.assert(property, { seed: testSeed(), numRuns: 500 });
});
