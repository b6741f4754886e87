import { stepComparators } from '@bitonic/network';
import { expect, test } from 'vitest';
import { passAddress, passSteps, planRegisterPasses, planTilePasses } from '../src/index.ts';
import { registerRound, tileRounds } from '../src/internal.ts';
import { range } from './helpers.ts';

const sorted = (comparators) => comparators.map(([low, high]) => low * 2 ** 16 + high).sort((a, b) => a - b);

/** The comparators of each step of a round, over all its invocations, on the addresses of `size` keys. */
function comparatorsOf(round, degree, size) {
  const layout = { ...round, highBits: degree - round.lowBits, flip: round.mirrorMask > 0 };
  return round.sweeps.flat().map((step) => {
    const own = [...stepComparators(step, 2 ** degree)];
    const placed = (invocation) => own.map((pair) => pair.map((register) => passAddress(layout, invocation, register)));
    return sorted(range(size / 2 ** degree).flatMap(placed));
  });
}

test.each([1, 2, 3, 4, 5])(
  'rounds of degree %i run just the steps of their pass, and move runs at each end',
  (degree) => {
    const [tileSize, runBits] = [2 ** (degree + 4), 3];
    for (const keys of [2, 7, 4 * tileSize, 2 ** 14]) {
      for (const pass of planTilePasses({ keys, tileSize, lowBits: runBits })) {
        const rounds = tileRounds(pass, { degree, runBits });
        const expected = passSteps(pass).map((step) => sorted([...stepComparators(step, tileSize)]));
        expect(rounds.flatMap((round) => comparatorsOf(round, degree, tileSize))).toEqual(expected);
        expect(Math.min(...rounds.map(({ lowBits }) => lowBits))).toBe(0);
        const laterSteps = rounds.slice(1).flatMap(({ sweeps }) => sweeps.flat());
        expect(laterSteps.filter(({ flip, bit }) => flip && bit !== degree - 1)).toEqual([]);
        for (const { lowBits, highShift } of pass.sortStages > 0 ? [rounds.at(-1)] : [rounds[0], rounds.at(-1)]) {
          expect([lowBits, highShift >= runBits]).toEqual([0, true]);
        }
      }
    }
  },
  60_000,
);

test.each([1, 2, 3, 4])('register passes widened to degree %i still make the whole network', (degree) => {
  const steps = passSteps(planTilePasses({ keys: 128, tileSize: 128 })[0]);
  const rounds = planRegisterPasses({ keys: 128, degree }).map((pass) => registerRound(pass, degree));
  const expected = steps.map((step) => sorted([...stepComparators(step, 128)]));
  expect(rounds.flatMap((round) => comparatorsOf(round, degree, 128))).toEqual(expected);
});
