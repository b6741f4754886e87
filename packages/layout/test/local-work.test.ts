import { bitonicNetwork, stepComparators } from '@bitonic/network';
import { describe, expect, test } from 'vitest';
import { packMessages, routeRemap, sortDescends, toAbsolute, unpackMessages } from '../src/index.ts';
import { ascending, everyRemapPlan, planFor, randomKeys, range, smallSizes } from './helpers.ts';

function check(holds, plan, claim) {
  if (!holds) throw new Error(`${plan.strategy}, ${plan.keys} keys on ${plan.processors}: ${claim}`);
}

const isRun = (keys, descending) => keys.every((key, i) => i === 0 || (key - keys[i - 1]) * (descending ? -1 : 1) >= 0);

function isBitonic(keys) {
  const slopes = keys.map((key, i) => Math.sign(key - keys.at(i - 1))).filter(Boolean);
  return slopes.filter((slope, i) => slope !== slopes.at(i - 1)).length <= 2;
}

function applySort(plan, sort, keys, processor) {
  const { length, stride } = sort;
  for (let block = 0; block < keys.length; block += length * stride) {
    for (let first = block; first < block + stride; first++) {
      const line = [];
      for (let i = 0; i < length; i++) line.push(keys[first + i * stride]);
      check(!sort.bitonic || isBitonic(line), plan, 'a line is bitonic');
      line.sort(ascending);
      if (sortDescends(sort, processor, first)) line.reverse();
      for (let i = 0; i < length; i++) keys[first + i * stride] = line[i];
    }
  }
}

/** Runs a plan as a parallel program would. `work` is 'sorts' or 'merges'. */
function simulate(plan, input, work, afterRemap = () => {}) {
  const size = plan.keysPerProcessor;
  let held = range(plan.processors).map((processor) => {
    const first = toAbsolute(plan.start, { processor, local: 0 });
    const keys = Int32Array.from(input.slice(first, first + size));
    applySort(plan, plan.firstSort, keys, processor);
    return keys;
  });
  for (const remap of plan.remaps) {
    const { messageLength } = remap;
    const routes = held.map((_, processor) => routeRemap(remap, processor));
    const packed = held.map((keys) => packMessages(remap, keys));
    held = held.map((own, processor) => {
      const { sources, runsDescend, keepsSmaller } = routes[processor];
      let keys = new Int32Array(size);
      sources.forEach((source, i) => {
        const start = routes[source].destinations.indexOf(processor) * messageLength;
        const message = packed[source].subarray(start, start + messageLength);
        if (work === 'sorts' && runsDescend) check(isRun(message, runsDescend[i]), plan, 'a message is a run');
        keys.set(message, i * messageLength);
      });
      keys = unpackMessages(remap, keys);
      if (remap.exchange) keys = keys.map((key, i) => (keepsSmaller ? Math.min : Math.max)(key, own[i]));
      for (const sort of remap[work]) applySort(plan, sort, keys, processor);
      return keys;
    });
    afterRemap(remap, held);
  }
  return held.flatMap((keys) => [...keys]);
}

function runSteps(steps, keys) {
  for (const step of steps) {
    for (const [min, max] of stepComparators(step, keys.length)) {
      if (keys[min] > keys[max]) [keys[min], keys[max]] = [keys[max], keys[min]];
    }
  }
}

describe('local work', () => {
  const edges = [
    [0, 0],
    [3, 0],
    [1, 1],
    [4, 4],
  ];

  test.each([...edges, ...smallSizes])("merges give the network's state: 2^%i keys on 2^%i", (lgKeys, lgProcessors) => {
    const input = randomKeys(2 ** lgKeys, 1000, lgProcessors);
    const { steps } = bitonicNetwork(input.length);
    const localSteps = steps.filter(({ stage }) => stage <= lgKeys - lgProcessors);
    for (const plan of everyRemapPlan(lgKeys, lgProcessors)) {
      expect([...localSteps, ...plan.remaps.flatMap((remap) => remap.steps)]).toEqual(steps);
      const state = [...input];
      runSteps(localSteps, state);
      simulate(plan, input, 'merges', ({ steps, layout }, held) => {
        runSteps(steps, state);
        const agrees = held.every((keys, processor) =>
          keys.every((key, local) => key === state[toAbsolute(layout, { processor, local })]),
        );
        check(agrees, plan, 'the state agrees');
      });
    }
  });

  const larger = [
    [9, 4],
    [10, 3],
    [10, 5],
    [11, 5],
    [12, 4],
    [12, 5],
    [13, 4],
  ];
  test.each([...edges, ...smallSizes, ...larger])('sorts sort: 2^%i keys on 2^%i', (lgKeys, lgProcessors) => {
    everyRemapPlan(lgKeys, lgProcessors).forEach((plan, seed) => {
      for (const limit of lgKeys > 8 ? [1e6] : [2, 5, 1e6]) {
        const input = randomKeys(plan.keys, limit, seed);
        check(String(simulate(plan, input, 'sorts')) === String(input.sort(ascending)), plan, 'the output is sorted');
      }
    });
  });

  test('a plain sort after every remap, where the plan forbids it, missorts', () => {
    const plan = planFor(4, 2, 'smart');
    const input = [...'0000000100000111'].map(Number);
    const remaps = plan.remaps.map((remap) => ({
      ...remap,
      runStage: null,
      sorts: [{ ...remap.sorts.at(-1), length: 4, stride: 1, bitonic: false }],
    }));
    expect(plan.remaps.map(({ plainSort }) => plainSort)).toEqual([true, false, true, true]);
    expect(simulate({ ...plan, remaps }, input, 'sorts').join('')).toBe('0000000000010111');
    expect(simulate(plan, input, 'sorts').join('')).toBe('0000000000001111');
  });

  test('with many keys a processor, every remap is one p-way merge', () => {
    for (const strategy of ['smart', 'smart-tail', 'smart-middle', 'min-volume']) {
      const { remaps } = planFor(28, 4, strategy);
      expect(remaps.map(({ plainSort, runStage }) => plainSort && runStage !== null)).toEqual(Array(5).fill(true));
    }
  });

  test('half the runs descend, except at a remap within one stage', () => {
    const { remaps } = planFor(12, 2, 'smart');
    expect(remaps.map((remap) => routeRemap(remap, 0).runsDescend)).toEqual([
      [false, true],
      [false, false, true, true],
      [false, false, false, false],
    ]);
  });
});
