import { createRandom } from '@bitonic/testkit';
import { describe, expect, test } from 'vitest';
import { planStream, runStream } from '../src/index.ts';
import { byValue, counting, randomKeys, shuffled, sortsStably, upTo } from './helpers.ts';

const PLAIN = { presort: 2, finalMerge: 2 };
const writesOf = (pass) => pass.phases.map(({ writeBase, instances }) => ({ base: writeBase, length: 2 * instances }));
const disjoint = (ranges) =>
  ranges.every((a) => ranges.every((b) => a === b || a.base + a.length <= b.base || b.base + b.length <= a.base));

describe.each([
  {},
  { overlapped: false },
  PLAIN,
  { ...PLAIN, overlapped: false },
  { presort: 2, finalMerge: 32 },
  { presort: 64, finalMerge: 4 },
])('with %j', (options) => {
  test('the plan sorts any length stably', () => {
    const random = createRandom();
    const sort = (items, compare) => runStream(structuredClone(planStream(items.length, options)), items, compare);
    const lengths = [...upTo(70), 127, 128, 129, 256, 1000, 2048];
    expect(
      lengths.filter((length) => !sortsStably(sort, randomKeys(random, length, random.pick([2, 7, 5000])))),
    ).toEqual([]);
  });

  test('no pass writes a node or a pointer twice, or outside its buffers', () => {
    for (const levels of [5, 6, 11, 20, 30]) {
      const { passes, workNodes, pointerCount, size } = planStream(2 ** levels, options);
      const wrong = passes.filter((pass) => {
        if (pass.kind !== 'phases') return pass.instances * pass.blockSize !== size;
        const pointers = pass.phases.map(({ pointerBase, instances }) => ({
          base: pointerBase,
          length: 2 * instances,
        }));
        const nodes = [...writesOf(pass), ...pass.carries];
        return (
          !disjoint([...nodes, { base: workNodes, length: Infinity }]) ||
          !disjoint([...pointers, { base: pointerCount, length: Infinity }])
        );
      });
      expect([wrong, workNodes <= size]).toEqual([[], true]);
    }
  });
});

test.each([
  [16, 2, 80, 16, 72],
  [32, 8, 229, 25, 201],
  [256, 38, 3596, 64, 3084],
  [4096, 106, 96272, 144, 81936],
])('%i items take the known passes and comparisons, with and without the small networks', (length, ...counts) => {
  const measured = [{}, PLAIN].flatMap((options) => {
    const plan = planStream(length, options);
    const compare = counting();
    runStream(plan, shuffled(createRandom(), length), compare);
    return [plan.passes.length, compare.calls];
  });
  expect(measured).toEqual(counts);
});

test('a level of 16 items writes and carries the known ranges', () => {
  const text = (ranges) => ranges.map(({ base, length }) => `${base}-${base + length}`).join(' ');
  const passes = planStream(16, PLAIN).passes.filter(({ kind, level }) => kind === 'phases' && level === 4);
  expect(passes.map((pass) => text(writesOf(pass)))).toEqual([
    '0-2',
    '2-4',
    '6-8 0-4',
    '10-12 4-8',
    '12-16 0-8',
    '8-16',
  ]);
  expect(passes.map((pass) => text(pass.carries))).toEqual(['', '0-2', '', '0-4', '10-12', '0-8']);
});

test('the interpreter catches a plan that lacks its carries or its memory', () => {
  const plan = planStream(256);
  const run = (changes) => runStream({ ...plan, ...changes }, shuffled(createRandom(), 256), byValue);
  expect(run({})).toEqual(upTo(256));
  expect(() => run({ passes: plan.passes.map((pass) => ({ ...pass, carries: [] })) })).toThrow(/before writing it/);
  expect(() => run({ workNodes: plan.workNodes - 1 })).toThrow(/past the end/);
});

test('mistakes get an error that names them', () => {
  expect(() => planStream(64, { presort: 6 })).toThrow('presort must be a power of two, such as 8; got 6.');
  expect(() => planStream(64, { finalMerge: 1 })).toThrow(RangeError);
  expect(() => runStream(planStream(4), [1, 2])).toThrow(/use planStream\(2\)/);
  expect(() => runStream(4, [1, 2])).toThrow(/plan must be/);
});
