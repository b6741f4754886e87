import { createRandom } from '@bitonic/testkit';
import { expect, test } from 'vitest';
import {
  applyNetwork,
  bitonicMerger,
  bitonicNetwork,
  customNetwork,
  oddEvenMergeNetwork,
  verifyNetwork,
} from '../src/index.ts';
import { allSequences, ascending, listed, range } from './helpers.ts';

function expectRefuted(network) {
  const { sorts, counterExample } = verifyNetwork(network);
  expect(sorts).toBe(false);
  expect(counterExample.output).toEqual(applyNetwork(network, [...counterExample.input]));
  expect(counterExample.output).not.toEqual(ascending(counterExample.input));
}

test('the verdict on random networks agrees with running every input of zeros and ones', () => {
  const random = createRandom();
  const verdicts = new Set();
  for (let trial = 0; trial < 200; trial++) {
    const inputs = 2 + random.below(6);
    const pairs = range(random.below(3 * inputs ** 2)).map(() => {
      const first = random.below(inputs);
      const pair = [first, (first + 1 + random.below(inputs - 1)) % inputs];
      return random.below(20) === 0 ? pair : ascending(pair);
    });
    const network = customNetwork(inputs, pairs);
    const sorts = allSequences(inputs, 2).every((input) => !applyNetwork(network, input).join('').includes('10'));
    if (sorts) expect(verifyNetwork(network)).toEqual({ sorts: true });
    else expectRefuted(network);
    verdicts.add(sorts);
  }
  expect(verdicts.size).toBe(2);
});

test('odd-even merge sort is refuted when any one comparator is taken out', () => {
  const pairs = listed(oddEvenMergeNetwork(16)).flat();
  for (const missing of pairs)
    expectRefuted(
      customNetwork(
        16,
        pairs.filter((pair) => pair !== missing),
      ),
    );
});

test('a fault on the last of 32 wires is found', () => {
  expectRefuted(customNetwork(32, [...listed(bitonicNetwork(32)).flat(), [31, 30]]));
  expectRefuted(customNetwork(32, listed(bitonicNetwork(31)).flat()));
  expectRefuted(bitonicMerger(32));
});

test('a network too large to try is refused at once', () => {
  expect(() => verifyNetwork(bitonicNetwork(33))).toThrow(/33 inputs.*use 32 or fewer/);
});
