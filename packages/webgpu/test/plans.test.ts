import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chooseAlgorithm } from '../src/plans/choose.ts';
import { formatOf } from '../src/plans/format.ts';
import { gridOf, groupCount, planCost } from '../src/plans/plan.ts';
import { planSelect } from '../src/plans/select.ts';
import { planSort } from '../src/plans/sort.ts';
import { planTopK } from '../src/plans/top-k.ts';
import { PARAMETER_BYTES } from '../src/run/resources.ts';
import { checkSettings, checkTopKSettings } from '../src/settings.ts';
import { columnsOf } from '../src/wgsl/items.ts';
import { SETUP } from '../src/wgsl/setup.ts';
import { MAX_ROUNDS } from '../src/wgsl/tile.ts';
import { ALGORITHMS } from './support/rig.ts';

const MILLION = 2 ** 20;
const settingsOf = (options) => checkSettings({ keyType: 'u32', ...options });
function planOf(algorithm, options = {}, capacity = MILLION, lanes = 256) {
  const settings = settingsOf({ algorithm, ...options });
  return planSort(settings, chooseAlgorithm(settings, capacity).algorithm, { capacity, lanes });
}
const topKPlan = (options, capacity) =>
  planTopK(checkTopKSettings({ keyType: 'f32', ...options }), { capacity, lanes: 256 }).select;
const custom = (bytes) => ({ keyType: { wgsl: '', bytes } });

test.each([
  ['bitonic', {}, 14, 104, 0],
  ['bitonic', { values: 'indices' }, 18, 260, 0],
  ['bitonic', { values: 'u32', stable: false }, 17, 256, 0],
  ['bitonic', { values: 'u32' }, 19, 280, 4],
  ['bitonic', { tuning: { degree: 1 } }, 211, 1680, 0],
  ['bitonic', { tuning: { degree: 2 } }, 111, 880, 0],
  ['bitonic', { tuning: { degree: 3 } }, 78, 616, 0],
  ['bitonic', { tuning: { degree: 4 } }, 61, 480, 0],
  ['adaptive', {}, 18, 72, 4],
  ['adaptive', { values: 'u32' }, 21, 177, 8],
  ['abisort', { values: 'u32' }, 342, 1226, 40.5],
  ['radix', {}, 13, 55, 4.25],
  ['radix', { values: 'u32' }, 13, 87, 8.25],
  ['radix', { values: 'indices', keyBits: 16 }, 7, 40, 8.25],
])(
  '%s with %j takes %i dispatches, moves %i bytes a key and holds %f',
  (algorithm, options, dispatches, moved, held) => {
    const plan = planOf(algorithm, options);
    const cost = planCost(plan, MILLION);
    const scratch = Object.values(plan.scratch).reduce((sum, bytes) => sum + bytes, 0);
    expect([cost.dispatches, Math.round(cost.bytesMoved / MILLION)]).toEqual([dispatches, moved]);
    expect(scratch / MILLION).toBeCloseTo(held, 1);
  },
);

const segmented = (options) => planOf('auto', { segmented: true, ...options });

test.each([
  ['segments of 32', { maxSegmentLength: 32 }, 32, 4, 12],
  ['segments of 32 pairs', { maxSegmentLength: 32, values: 'u32' }, 32, 4, 24],
  ['segments of 32, with indices', { maxSegmentLength: 32, values: 'indices' }, 32, 4, 24],
  ['segments of 2,000 pairs', { maxSegmentLength: 2000, values: 'u32' }, 2000, 4, 17],
  ['segments of 2 pairs that might have had 2,000', { maxSegmentLength: 2000, values: 'u32' }, 2, 4, 26],
  ['rows of 4,096', { maxSegmentLength: 4096 }, 4096, 4, 9],
  ['segments of 32 that might have been long', {}, 32, 21, 9],
  ['segments of 32 pairs that might have been long', { values: 'u32' }, 32, 23, 17],
  ['segments of four tiles', {}, 16_384, 21, 25],
])('%s stay within their dispatches and bytes', (_, options, length, dispatches, bytes) => {
  const cost = planCost(segmented(options), MILLION, length);
  expect(cost.dispatches).toBe(dispatches);
  expect(cost.bytesMoved / MILLION).toBeLessThanOrEqual(bytes);
});

test.each([
  [undefined, 1],
  [131_072, 1],
  [131_072, 200],
])(
  'the top 50 of 131,072 keys, with a rowLength of %s and %i rows, take 4 dispatches and 5 bytes a key',
  (rowLength, rows) => {
    const count = rows * 131_072;
    const cost = planCost(topKPlan({ k: 50, rowLength }, count), count);
    expect(cost.dispatches).toBe(4);
    expect(cost.bytesMoved / count).toBeLessThanOrEqual(5);
  },
);

test.each([
  [{}, 2],
  [{ values: 'indices' }, 3],
  [{ values: 'u32' }, 4],
  [{ keyType: 'f64', values: 'u32' }, 4],
])("1,000 keys on an 'auto' sorter for 2^22 with %j take %i dispatches", (options, dispatches) => {
  expect(planCost(planOf('auto', options, 2 ** 22), 1000).dispatches).toBe(dispatches);
});

test('no scratch buffer is larger than the keys, so each fits in a binding', () => {
  const capacity = 2 ** 25;
  const plans = [
    planOf('auto', { segmented: true, values: 'u32' }, capacity),
    ...[1, 256, 512].map((k) => topKPlan({ k, rowLength: 2049 }, capacity)),
  ];
  for (const { scratch } of plans) {
    const sizes = Object.entries(scratch).map(([name, bytes]) => (name.startsWith('spare') ? 0 : bytes));
    expect(Math.max(...sizes)).toBeLessThanOrEqual(4 * capacity);
  }
});

test('a tile that is sorted in place is stored only after a storage barrier', () => {
  const plans = [planOf('bitonic'), planOf('adaptive', { values: 'u32' }), segmented({})];
  const kernels = new Set(plans.flatMap(({ dispatches }) => dispatches.map(({ kernel }) => kernel)));
  const inPlace = [...kernels].filter(({ code }) => /= keysOut\[/.test(code));
  expect(inPlace.map(({ name }) => name)).toEqual(['bitonic tiles', 'sort blocks', 'sort segments']);
  for (const { code } of inPlace) {
    const run = code.slice(code.indexOf('fn run(')).replace(/\/\/.*/g, '');
    expect(run.match(/\b(load|storageBarrier|store)/g).join(' ')).toMatch(/^(load )+storageBarrier( store)+$/);
  }
});

test('GPU-ABiSort has the K² − 3K − 2 passes of its stream plan', () => {
  const passes = planOf('abisort').dispatches.filter(({ kernel }) => /presort|phases|merge/.test(kernel.name));
  expect(passes.length).toBe(20 * 20 - 3 * 20 - 2);
});

test('radix selection reads the keys at most once a digit, and its scratch does not grow', () => {
  expect(planCost(planSelect(4, MILLION), MILLION)).toEqual({ dispatches: 16, bytesMoved: 32 * MILLION });
  expect(planSelect(4, MILLION).scratch).toEqual(planSelect(4, 10).scratch);
});

test.each(ALGORITHMS)('%s has no cliff past a power of two', (algorithm) => {
  const { dispatches } = planOf(algorithm, {}, 4 * MILLION);
  const groups = (count) => dispatches.reduce((sum, { extent }) => sum + groupCount(extent, count, 256), 0);
  expect(groups(MILLION + 1) / groups(MILLION)).toBeLessThan(1.35);
});

test.each(ALGORITHMS)('%s has a few kernels at any capacity, whose parameters and bindings fit', (algorithm) => {
  for (const options of [{}, { keyType: 'f64', values: 'u32', segmented: true }, custom(20), custom(40), custom(256)]) {
    if (algorithm === 'radix' && options.keyType?.wgsl === '') continue;
    const { dispatches } = planOf(algorithm, options, 2 ** 28);
    expect(new Set(dispatches.map(({ kernel }) => kernel.code)).size).toBeLessThanOrEqual(7);
    expect(Math.max(...dispatches.map(({ parameters }) => 4 * parameters.length))).toBeLessThan(PARAMETER_BYTES);
    expect(Math.max(...dispatches.map(({ buffers }) => buffers.length))).toBeLessThanOrEqual(8);
  }
});

test('every tile is made of runs of 32 bytes in each column, and its rounds fit the kernel', () => {
  for (const options of [{}, { values: 'u32' }, { keyType: 'u64' }, { segmented: true }, custom(12), custom(40)]) {
    const narrowest = Math.min(...columnsOf(formatOf(settingsOf(options), 'bitonic')).map(({ bytes }) => bytes));
    const passes = planOf('bitonic', options, 2 ** 25).dispatches.filter(({ kernel }) => /tiles/.test(kernel.name));
    expect(Math.min(...passes.map(({ extent }) => 2 ** extent.tiles.lowBits * narrowest))).toBe(32);
    expect(Math.max(...passes.map(({ parameters }) => parameters[4]))).toBeLessThanOrEqual(MAX_ROUNDS);
  }
});

test('the rounds for slots of every size fit the kernel, whatever the size of an item', () => {
  for (let bytes = 4; bytes <= 256; bytes += 4) {
    const [{ parameters, kernel }] = planOf('adaptive', custom(bytes), 2).dispatches;
    const tileBits = Number(/const TILE_BITS = (\d+)/.exec(kernel.code)[1]);
    expect(parameters.length / 4 - (tileBits + 1)).toBeLessThanOrEqual(MAX_ROUNDS);
  }
});

test('a grid covers its workgroups within the limit, with little to spare', () => {
  expect(gridOf(65_535, 65_535)).toEqual([65_535, 1, 1]);
  expect(gridOf(65_536, 65_535)).toEqual([32_768, 2, 1]);
  const sizes = fc
    .integer({ min: 2, max: 300 })
    .chain((limit) => fc.tuple(fc.integer({ min: 1, max: limit ** 3 }), fc.constant(limit)));
  const covers = fc.property(sizes, ([groups, limit]) => {
    const [x, y, z] = gridOf(groups, limit);
    return Math.max(x, y, z) <= limit && x * y * z >= groups && (x - 1) * y * z < groups;
  });
  fc.assert(covers, { seed: 1, numRuns: 500 });
});

test.each([
  [{}, 2 ** 17, 'bitonic', /fewer dispatches than radix/],
  [{}, 2 ** 17 + 1, 'radix', /past 131072/],
  [{ values: 'u32' }, 2 ** 14 + 1, 'radix', /past 16384/],
  [{}, MILLION, 'radix', /4-pass radix/],
  [{ keyType: 'f64' }, 12_000, 'bitonic', /fewer dispatches/],
  [{ keyBits: 8 }, 12_000, 'radix', /1-pass radix/],
  [{ segmented: true }, MILLION, 'adaptive', /segments/],
  [{ segmented: true, maxSegmentLength: 4096 }, MILLION, 'bitonic', /one pass/],
  [custom(12), 1000, 'bitonic', /comparator/],
  [custom(12), MILLION, 'adaptive', /comparator/],
  [{ tuning: { degree: 2 } }, MILLION, 'bitonic', /tuning/],
  [{ algorithm: 'abisort' }, 5, 'abisort', /options/],
])('with %j and a capacity of %i the choice is %s, with a reason', (options, capacity, algorithm, reason) => {
  expect(chooseAlgorithm(settingsOf(options), capacity)).toEqual({ algorithm, reason: expect.stringMatching(reason) });
});

test('the set-up kernel only stores its uniforms, since a branch on one corrupts the heap of some drivers', () => {
  const uses = SETUP.split('\n').filter((line) => /\bbyte\d/.test(line) && !line.includes('var<uniform>'));
  expect(uses).toHaveLength(5);
  for (const line of uses) expect(line).toMatch(/^ +(countAndStart|job\.\w+) = /);
});
