import { createRandom } from '@bitonic/testkit';
import { describe, expect, test } from 'vitest';
import { adaptiveSort, buildTree, mergeSchedule, sortSchedule, traceMerge, traceSort } from '../src/index.ts';
import { rounds } from '../src/rounds.ts';
import { ALGORITHMS, bitonic, byKey, byValue, counting, randomKeys, records, upTo } from './helpers.ts';

const touchesTwice = (pairs) => new Set(pairs.flatMap(({ p, q }) => [p, q])).size < 2 * pairs.length;

test.each([
  [0, 0, 0, 0, 0, 0],
  [1, 0, 0, 0, 0, 0],
  [2, 1, 1, 1, 1, 1],
  [4, 3, 3, 4, 4, 6],
  [16, 7, 10, 16, 20, 72],
  [1024, 19, 55, 100, 220, 16398],
  [2 ** 30, 59, 465, 900, 4960, 56 * 2 ** 30 + 34],
])('the schedules for %i items have the known lengths', (length, ...counts) => {
  const schedules = [mergeSchedule, sortSchedule].flatMap((make) => [
    make(length),
    make(length, { overlapped: false }),
  ]);
  const instances = schedules[2].flatMap((step) => step.phases).reduce((sum, phase) => sum + phase.instances, 0);
  expect([...schedules.map((steps) => steps.length), instances]).toEqual(counts);
});

test('phase i of stage k runs at step 2k + i', () => {
  const steps = mergeSchedule(16).map(({ phases }) => phases.map(({ stage, phase }) => `${stage}.${phase}`).join(' '));
  expect(steps).toEqual(['0.0', '0.1', '0.2 1.0', '0.3 1.1', '1.2 2.0', '2.1', '3.0']);
});

test('starting a stage at every step would touch a node twice', () => {
  const [first, second, third] = mergeSchedule(4);
  const hasty = [first, { level: 2, phases: [...second.phases, ...third.phases] }];
  const tree = buildTree([0, 1, 2, 3]);
  const steps = rounds(tree, hasty, 3);
  Object.assign(steps.next().value.splits[0], { p: tree.left[tree.root], q: tree.right[tree.root] });
  expect(touchesTwice(steps.next().value.splits)).toBe(true);
});

describe.each(ALGORITHMS.flatMap((algorithm) => [true, false].map((overlapped) => ({ algorithm, overlapped }))))(
  'with %j',
  (options) => {
    const lengths = [...upTo(40).slice(2), 64, 100, 256];

    test("a sort's trace follows the schedule, touches no node twice in a step, and ends stably sorted", () => {
      const random = createRandom();
      for (const length of lengths) {
        const items = Object.freeze(records(randomKeys(random, length, 9)));
        const steps = [...traceSort(items, byKey, options)];
        const schedule = sortSchedule(length, { overlapped: options.overlapped });
        expect(steps.map(({ level }) => level)).toEqual(schedule.map(({ level }) => level));
        expect(steps.filter(({ comparisons }) => touchesTwice(comparisons))).toEqual([]);
        const compare = counting(byKey);
        adaptiveSort([...items], compare, { algorithm: options.algorithm });
        expect(steps.flatMap(({ comparisons }) => comparisons).length).toBe(compare.calls);
        expect(steps.at(-1).after.map(({ item }) => item)).toEqual([...items].sort(byKey));
      }
    });

    test("a merge's trace touches no node twice in a step, and ends sorted", () => {
      const random = createRandom();
      for (const length of lengths) {
        const keys = bitonic(random, randomKeys(random, length, 9));
        const steps = [...traceMerge(keys, undefined, options)];
        expect(steps.length).toBe(mergeSchedule(length, { overlapped: options.overlapped }).length);
        expect(steps.some(({ comparisons }) => touchesTwice(comparisons))).toBe(false);
        expect(steps.at(-1).after.map(({ item }) => item)).toEqual(keys.sort(byValue));
      }
    });

    test("replaying a step's swaps on its first tree gives its second", () => {
      const linksOf = (nodes) =>
        Object.fromEntries(nodes.map(({ node, index, left, right }) => [node, { index, left, right }]));
      const kinds = new Set();
      for (const { before, after, comparisons } of traceSort(randomKeys(createRandom(), 64), undefined, options)) {
        const nodes = linksOf(before);
        for (const { p, q, swapped, pointers } of comparisons) {
          const [first, second] = [nodes[p], nodes[q]];
          if (swapped) [first.index, second.index] = [second.index, first.index];
          if (pointers === 'children') [first.left, first.right] = [first.right, first.left];
          else if (pointers !== 'none') [first[pointers], second[pointers]] = [second[pointers], first[pointers]];
          kinds.add(pointers);
        }
        expect(nodes).toEqual(linksOf(after));
      }
      expect(kinds).toEqual(new Set(['none', 'left', options.algorithm === 1 ? 'right' : 'children']));
    });
  },
);

test('a trace compares nothing until it advances, but checks its arguments at once', () => {
  const compare = counting();
  const steps = traceSort([4, 3, 2, 1], compare);
  expect(compare.calls).toBe(0);
  steps.next();
  expect(compare.calls).toBe(2);
  expect(() => traceMerge([1, 0, 1, 0])).toThrow(/not bitonic/);
  expect(() => traceSort([1], undefined, { overlapped: 'yes' })).toThrow(
    "overlapped must be true or false; got 'yes'.",
  );
  expect(() => sortSchedule(2 ** 30 + 1)).toThrow(/length must be a whole number from 0 to 1073741824/);
});
