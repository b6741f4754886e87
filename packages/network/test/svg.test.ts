import { expect, test } from 'vitest';
import { bitonicNetwork, customNetwork, networkToSvg, oddEvenMergeNetwork } from '../src/index.ts';
import { listed } from './helpers.ts';

/** Reads the arrows of each step back from a drawing, as { x, from, to } with wires by number. */
function readArrows(svg) {
  const wires = [...svg.matchAll(/M0 (\d+)H/g)].map((match) => match[1]);
  return svg
    .split('<g class="step">')
    .slice(1)
    .map((step) =>
      [...step.matchAll(/cx="([\d.]+)" cy="(\d+)".*?M[\d.]+ (\d+)L/g)].map(([, x, from, to]) => ({
        x,
        pair: [wires.indexOf(from), wires.indexOf(to)],
      })),
    );
}

test.each([bitonicNetwork(13), bitonicNetwork(16, { form: 'flip' }), oddEvenMergeNetwork(16)])(
  'drawing %# has an arrow for each comparator, and none on top of another',
  (network) => {
    const steps = readArrows(networkToSvg(network));
    expect(steps.map((arrows) => new Set(arrows.map(({ pair }) => pair)))).toEqual(
      listed(network).map((step) => new Set(step)),
    );
    const covered = steps
      .flat()
      .flatMap(({ x, pair }) =>
        Array.from({ length: Math.abs(pair[0] - pair[1]) + 1 }, (_, offset) => `${x} ${Math.min(...pair) + offset}`),
      );
    expect(new Set(covered).size).toBe(covered.length);
  },
);

test('every colour has a contrast of 3:1 on a white page and on a dark one', () => {
  const luminance = (color) =>
    [0.2126, 0.7152, 0.0722].reduce((sum, weight, channel) => {
      const level = Number.parseInt(color.slice(1 + 2 * channel, 3 + 2 * channel), 16) / 255;
      return sum + weight * ((level + 0.055) / 1.055) ** 2.4;
    }, 0.05);
  const colors = new Set(networkToSvg(bitonicNetwork(4)).match(/#[0-9a-f]{6}/g));
  expect(colors.size).toBe(3);
  for (const color of colors) {
    expect(luminance('#ffffff') / luminance(color)).toBeGreaterThan(3);
    expect(luminance(color) / luminance('#1b1b1f')).toBeGreaterThan(3);
  }
});

test('the title is escaped, and only the chosen step is shaded', () => {
  const svg = networkToSvg(bitonicNetwork(4), { title: 'a < b & c', highlight: 1 });
  expect(svg).toContain('<title>a &#60; b &#38; c</title>');
  expect(svg.split('<g class="step">').map((part) => part.includes('highlight'))).toEqual([false, false, true, false]);
});

test('an empty network has a drawing, and a huge one is refused at once', () => {
  expect(networkToSvg(customNetwork(0, []))).toContain('viewBox="0 0 28 28"');
  expect(() => networkToSvg(bitonicNetwork(2 ** 30))).toThrow(/from 0 to 1024; got 1073741824/);
  expect(() => networkToSvg(bitonicNetwork(4), { highlight: 3 })).toThrow(/highlight must be .* 0 to 2/);
});
