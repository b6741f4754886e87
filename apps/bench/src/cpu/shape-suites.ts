// Bitonic against the built-in sort over key types, lengths and input patterns. The headline races are in 'peers'.
import { keyTypes, PATTERNS } from '@bitonic/testkit';
import { type Cell, race, type Settings, type Suite, sizeLabel, wants, withRounds } from '../harness/index.ts';
import { bitonic, builtIn, HEADLINE_CALLS, standardLength, Workload } from './workload.ts';

/** The milliseconds of one call: ours, the built-in's and, if `random` is given, ours on that. */
async function raceBuiltIn(settings: Settings, label: string, work: Workload, random?: Workload) {
  const contenders = { bitonic: work.contender(bitonic), builtIn: work.contender(builtIn) };
  const all = random ? { ...contenders, random: random.contender(bitonic) } : contenders;
  const times = await race<string>(settings, label, all);
  const [ours, theirs, onRandom] = [times.bitonic, times.builtIn, times.random].map((ms) => ms / work.arrayCount);
  return { ours, theirs, onRandom, ratio: theirs / ours };
}

export const keyTypeSuite: Suite = {
  name: 'key-types',
  groups: ['cpu'],
  summary: 'sort of 2^20 random keys of the other types, and argsort of each other width',
  async run(settings) {
    const length = standardLength(settings);
    const rows: Cell[][] = [];
    for (const [call, types] of [
      ['sort', keyTypes()],
      ['argsort', ['u8', 'i16', 'i32', 'f64']],
    ] as const) {
      for (const type of types) {
        const label = `${call} ${type}`;
        if (!wants(settings, label) || HEADLINE_CALLS.some((one) => one.call === call && one.type === type)) continue;
        const work = Workload.of(settings, call, type, length, 'random');
        const { ours, theirs, ratio } = await raceBuiltIn(withRounds(settings, 3), label, work);
        rows.push([label, ours, theirs, ratio]);
      }
    }
    const columns = ['Call', 'Bitonic (ms)', 'Built-in (ms)', 'Over built-in (×)'];
    return [{ id: 'key-types', title: `${sizeLabel(length)} random keys of the other types`, columns, rows }];
  },
};

export const sizes: Suite = {
  name: 'sizes',
  groups: ['cpu'],
  summary: 'sort of 4 to 2^22 random keys against the built-in',
  async run(settings) {
    const lengths = [4, 16, 64, 256, 2 ** 10, 2 ** 14, 2 ** 18, 2 ** 22].filter((n) => !settings.quick || n < 5000);
    const rows: Cell[][] = [];
    for (const type of ['i32', 'f32'] as const) {
      for (const length of lengths) {
        const label = `sort ${type} ${sizeLabel(length)}`;
        if (!wants(settings, label)) continue;
        const work = Workload.of(settings, 'sort', type, length, 'random');
        const { ours, theirs, ratio } = await raceBuiltIn(withRounds(settings, length > 2 ** 20 ? 3 : 7), label, work);
        rows.push([type, length, (ours * 1e6) / length, (theirs * 1e6) / length, ratio]);
      }
    }
    const columns = ['Type', 'Keys', 'Bitonic (ns a key)', 'Built-in (ns a key)', 'Over built-in (×)'];
    return [{ id: 'sizes', title: 'sort of random keys, by length', columns, rows }];
  },
};

export const patterns: Suite = {
  name: 'patterns',
  groups: ['cpu'],
  summary: 'every input pattern at 2^20 f32 keys, against the built-in and against random keys',
  // Left to itself, glibc gives one contender's result fresh pages and the next one's used ones, at half the cost.
  env: { MALLOC_MMAP_THRESHOLD_: String(2 ** 25), MALLOC_TRIM_THRESHOLD_: String(2 ** 30) },
  async run(settings) {
    const length = standardLength(settings);
    const rows: Cell[][] = [];
    for (const call of ['sort', 'argsort'] as const) {
      let random: Workload | undefined;
      for (const pattern of PATTERNS.filter((name) => name !== 'random')) {
        const label = `${call} f32 ${pattern}`;
        if (!wants(settings, label)) continue;
        random ??= Workload.of(settings, call, 'f32', length, 'random');
        const work = Workload.of(settings, call, 'f32', length, pattern);
        const { ours, onRandom, ratio } = await raceBuiltIn(withRounds(settings, 3), label, work, random);
        rows.push([call, pattern, ours, ratio, ours / onRandom]);
      }
    }
    const columns = ['Call', 'Pattern', 'Bitonic (ms)', 'Over built-in (×)', 'Time over random (×)'];
    return [{ id: 'patterns', title: `Input patterns at ${sizeLabel(length)} f32 keys`, columns, rows }];
  },
};
