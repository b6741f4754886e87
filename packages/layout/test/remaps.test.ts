import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { planRemaps, routeRemap, toRelative } from '../src/index.ts';
import { ascending, between, everyRemapPlan, planFor, range, sizesUpTo } from './helpers.ts';

const gather = (address, bits) => bits.reduce((value, bit, i) => value | (((address >> bit) & 1) << i), 0);

/** For each processor, how many of its keys go to each processor. */
function moveEveryAddress(plan, remap) {
  const sent = range(plan.processors).map(() => new Map());
  for (let address = 0; address < plan.keys; address++) {
    const tally = sent[gather(address, remap.from.processorBits)];
    const moved = remap.exchange ? address ^ (1 << remap.steps[0].bit) : address;
    const destination = gather(moved, remap.layout.processorBits);
    tally.set(destination, (tally.get(destination) ?? 0) + 1);
  }
  return sent;
}

describe('planRemaps', () => {
  const reference = readFileSync(new URL('remap-counts.txt', import.meta.url), 'utf8').match(/^\d.*/gm);

  test('has the reference counts for 77 sizes', () => {
    const span = (least, most) => (least === most ? most : `${least}..${most}`);
    const totals = (plan) => `${plan.remaps.length} ${plan.volume} ${plan.messages}`;
    const details = ({ remaps, ...plan }) =>
      [
        remaps.map(({ bitsChanged }) => bitsChanged).join(''),
        span(plan.leastVolume, plan.volume),
        span(plan.leastMessages, plan.messages),
        remaps.every(({ plainSort }) => plainSort) ? 'plain' : 'mixed',
      ].join(' ');
    const rows = reference.map((row) => {
      const [lgKeys, lgProcessors] = row.split(' ').map(Number);
      const plan = (strategy) => planFor(lgKeys, lgProcessors, strategy);
      return [
        `${lgKeys} ${lgProcessors}`,
        totals(plan('blocked')),
        lgKeys < 2 * lgProcessors ? '-' : totals(plan('cyclic-blocked')),
        details(plan('smart')),
        details(plan('smart-tail')),
      ].join(' | ');
    });
    expect(rows).toHaveLength(77);
    expect(rows).toEqual(reference);
  });

  // A row: the thesis's k and s, the steps, the layout, and the pack and unpack masks.
  test.each([
    [4, 2, 'smart', ['1 3 2 PLLP 01 10', '1 1 2 LPPL 11 11', '2 3 2 PLLP 11 11', '2 1 1 PPLL 10 01']],
    [5, 2, 'smart', ['1 4 3 PLLLP 001 100', '1 1 3 LLPPL 011 101', '2 3 3 PPLLL 110 110']],
    [
      8,
      4,
      'smart',
      [
        '1 5 4 PPPLLLLP 0001 1000',
        '1 1 4 PPLLLPPL 0011 1001',
        '2 3 4 PLPPPLLL 1110 1110',
        '3 6 4 PPLLLLPP 1011 1110',
        '3 2 4 LLPPPPLL 1111 1111',
        '4 6 4 PPLLLLPP 1111 1111',
        '4 2 2 PPPPLLLL 1100 0011',
      ],
    ],
    [
      8,
      4,
      'smart-tail',
      [
        '1 5 2 PPPLLLLP 0001 1000',
        '1 3 4 PPLPPLLL 1100 1001',
        '2 5 4 PPPLLLLP 1001 1100',
        '2 1 4 PLLLPPPL 0111 1101',
        '3 4 4 PPPPLLLL 1110 1110',
        '4 8 4 LLLLPPPP 1111 1111',
        '4 4 4 PPPPLLLL 1111 1111',
      ],
    ],
    [
      10,
      3,
      'smart',
      [
        '1 8 7 PPLLLLLLLP 0000001 1000000',
        '1 1 7 PLLLLLLPPL 0000011 1000001',
        '2 3 7 LLLLPPPLLL 0001110 1000110',
        '3 6 6 PPPLLLLLLL 1110000 0111000',
      ],
    ],
  ])('has the reference layouts and masks: 2^%i keys on 2^%i, %s', (lgKeys, lgProcessors, strategy, expected) => {
    const localBits = lgKeys - lgProcessors;
    const binary = (mask) => mask.toString(2).padStart(localBits, '0');
    const rows = planFor(lgKeys, lgProcessors, strategy).remaps.map(({ steps, layout, packMask, unpackMask }) =>
      [
        steps[0].stage - localBits,
        steps[0].bit + 1,
        steps.length,
        layout.pattern,
        binary(packMask),
        binary(unpackMask),
      ].join(' '),
    );
    expect(rows).toEqual(expected);
  });

  test.each([[3, 3], ...sizesUpTo(8), [11, 5], [12, 4]])(
    'counts what moving every address counts: 2^%i keys on 2^%i',
    (lgKeys, lgProcessors) => {
      for (const plan of everyRemapPlan(lgKeys, lgProcessors)) {
        const volumes = Array(plan.processors).fill(0);
        const messages = [...volumes];
        let layout = plan.start;
        for (const remap of plan.remaps) {
          const sent = moveEveryAddress(plan, remap);
          const peers = sent.map((tally) => [...tally.keys()].sort(ascending));
          const away = peers.map((list, processor) => list.filter((peer) => peer !== processor).length);
          away.forEach((count, processor) => {
            messages[processor] += count;
            volumes[processor] += count * remap.messageLength;
          });
          const groups = peers.map((list, processor) => (remap.exchange ? [processor, ...list].sort(ascending) : list));
          expect({
            from: layout,
            lengths: [...new Set(sent.flatMap((tally) => [...tally.values()]))],
            messages: Math.max(...away),
            volume: Math.max(...away) * remap.messageLength,
            peers: peers.join(' '),
            groups: {
              size: groups[0].length,
              count: new Set(groups.map(String)).size,
              mask: groups[0].reduce((mask, member) => mask | member),
              closed: groups.every((group, processor) => group.includes(processor)),
            },
          }).toEqual({
            from: remap.from,
            lengths: [remap.messageLength],
            messages: remap.messages,
            volume: remap.volume,
            peers: peers.map((_, processor) => routeRemap(remap, processor).destinations.toSorted(ascending)).join(' '),
            groups: { ...remap.groups, size: 2 ** remap.bitsChanged },
          });
          layout = remap.layout;
        }
        expect(layout.processorBits).toEqual(between(lgKeys - lgProcessors, lgKeys - 1));
        expect(plan).toMatchObject({
          volume: Math.max(...volumes),
          messages: Math.max(...messages),
          leastVolume: Math.min(...volumes),
          leastMessages: Math.min(...messages),
        });
      }
    },
  );

  test('smart plans have the fewest remaps, and consecutive groups when n ≥ P', () => {
    for (const [lgKeys, p] of sizesUpTo(20).filter(([, p]) => p <= 8)) {
      const m = lgKeys - p;
      for (const strategy of ['smart', 'smart-tail']) {
        const { remaps } = planFor(lgKeys, p, strategy);
        expect(remaps).toHaveLength(Math.ceil(p + (p * (p + 1)) / (2 * m)));
        if (m >= p) expect(remaps.every(({ groups }) => groups.closed && groups.mask === groups.size - 1)).toBe(true);
      }
    }
  });

  test('with many keys, head and tail send n·lg P keys in lg P + 1 remaps', () => {
    for (const p of between(1, 7)) {
      for (const strategy of ['smart', 'smart-tail']) {
        const { remaps, volume, messages } = planFor(28 + p, p, strategy);
        expect([remaps.length, volume, messages]).toEqual([p + 1, 2 ** 28 * p, 3 * (2 ** p - 1) - p]);
      }
    }
  });

  test('a middle plan has a short run of steps at both ends', () => {
    const lengths = (...args) => planFor(...args).remaps.map(({ steps }) => steps.length);
    expect(lengths(13, 3, 'smart-middle')).toEqual([8, 10, 10, 8]);
    expect(lengths(5, 2, 'smart-middle')).toEqual([1, 3, 3, 2]);
    expect(lengths(10, 3, 'smart-middle')).toEqual([3, 7, 7, 7, 3]);
    expect(lengths(13, 3, 'smart-middle', { firstSteps: 2 })).toEqual([2, 10, 10, 10, 4]);
  });

  test('Lemma 5 holds for n ≥ P², and tail can lose to head below that', () => {
    for (const [lgKeys, p] of sizesUpTo(20).filter(([lgKeys, p]) => lgKeys >= 3 * p)) {
      const spare = ((p * (p + 1)) / 2) % (lgKeys - p);
      const head = planFor(lgKeys, p, 'smart').volume;
      const tail = planFor(lgKeys, p, 'smart-tail').volume;
      for (const firstSteps of between(1, lgKeys - p)) {
        const { volume } = planFor(lgKeys, p, 'smart-middle', { firstSteps });
        expect(volume).toBeGreaterThanOrEqual(firstSteps < spare ? head + 1 : tail);
      }
    }
    expect([planFor(16, 6, 'smart').volume, planFor(16, 6, 'smart-tail').volume]).toEqual([7616, 7648]);
  });

  test('2^40 keys on 1,024 processors have exact totals and masks', () => {
    const n = 2 ** 30;
    expect(planFor(40, 10, 'blocked')).toMatchObject({ volume: 55 * n, messages: 55 });
    expect(planFor(40, 10, 'cyclic-blocked')).toMatchObject({ volume: 20 * (n - n / 1024), messages: 20 * 1023 });
    expect(planFor(40, 10, 'smart').remaps).toHaveLength(12);
    for (const strategy of ['smart-tail', 'min-volume'])
      expect(planFor(40, 10, strategy).volume).toBe(11 * n - n / 128);

    const plan = planFor(52, 4, 'smart');
    expect(plan).toMatchObject({ volume: 4 * 2 ** 48, messages: 3 * 15 - 4 });
    const last = plan.remaps[4];
    expect([last.packMask, last.unpackMask]).toEqual([15 * 2 ** 44, 15 * 2 ** 6]);
    const address = 2 ** 52 - 2 ** 49 - 77;
    const { processor, local } = toRelative(last.from, address);
    const { destinations } = routeRemap(last, processor);
    expect(destinations[Math.floor(local / 2 ** 44)]).toBe(toRelative(last.layout, address).processor);
  });

  test('one processor needs no remap', () => {
    const plans = [...everyRemapPlan(0, 0), ...everyRemapPlan(5, 0)];
    expect(new Set(plans.map(({ strategy }) => strategy)).size).toBe(6);
    for (const plan of plans) expect(plan).toMatchObject({ remaps: [], volume: 0, messages: 0 });
  });

  test('a plan is plain data, and smart by default', () => {
    expect(JSON.parse(JSON.stringify(planRemaps({ keys: 256, processors: 16 })))).toEqual(planFor(8, 4, 'smart'));
  });
});
