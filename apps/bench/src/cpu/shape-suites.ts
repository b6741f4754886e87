// Bitonic against the built-in sort over key types, lengths and input patterns.
import { keyTypes, PATTERNS } from '@bitonic/testkit';
import { atLeast, atMost, type Cell, race, type Settings, type Suite, sizeLabel, wants } from '../harness/index.ts';
import { bitonic, builtIn, standardLength, TARGETED_CALLS, Workload } from './workload.ts';

/** Below this length the target is a difference a call, not a ratio. */
const TINY = { length: 32, extraNs: 20 };
/** How many times the time of random keys any other pattern may take. */
const MOST_OVER_RANDOM = 1.5;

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
  summary: 'sort and argsort of 2^20 random keys of every type',
  async run(settings) {
    const length = standardLength(settings);
    const rows: Cell[][] = [];
    for (const call of ['sort', 'argsort'] as const) {
      for (const type of keyTypes()) {
        const label = `${call} ${type}`;
        if (!wants(settings, label)) continue;
        const work = Workload.of(settings, call, type, length, 'random');
        const { ours, theirs, ratio } = await raceBuiltIn(settings, label, work);
        rows.push([label, ours, theirs, ratio, atLeast(ratio, 1)]);
      }
    }
    const columns = ['Call', 'Bitonic (ms)', 'Built-in (ms)', 'Over built-in (×)', 'Target'];
    return [{ id: 'key-types', title: `${sizeLabel(length)} random keys of every type`, columns, rows }];
  },
};

export const sizes: Suite = {
  name: 'sizes',
  groups: ['cpu'],
  summary: 'sort of 2 to 2^24 random keys against the built-in',
  async run(settings) {
    const powers = [8, 10, 12, 14, 16, 18, 20, 22, 24].map((power) => 2 ** power);
    const lengths = [2, 3, 4, 8, 16, 31, 32, 48, 64, 65, 129, ...powers].filter((n) => !settings.quick || n < 5000);
    const tiny: Cell[][] = [];
    const others: Cell[][] = [];
    for (const { call, type } of TARGETED_CALLS.filter((targeted) => targeted.call === 'sort')) {
      for (const length of lengths) {
        const label = `${call} ${type} ${sizeLabel(length)}`;
        if (!wants(settings, label)) continue;
        const work = Workload.of(settings, call, type, length, 'random');
        const { ours, theirs, ratio } = await raceBuiltIn(settings, label, work);
        const [oursNs, theirsNs] = [ours * 1e6, theirs * 1e6];
        const extra = oursNs - theirsNs;
        if (length < TINY.length) tiny.push([type, length, oursNs, theirsNs, extra, atMost(extra, TINY.extraNs)]);
        else others.push([type, length, oursNs / length, theirsNs / length, ratio, atLeast(ratio, 1)]);
      }
    }
    return [
      {
        id: 'tiny-sizes',
        title: `sort of fewer than ${TINY.length} random keys`,
        columns: ['Type', 'Keys', 'Bitonic (ns)', 'Built-in (ns)', 'Difference (ns)', 'Target'],
        rows: tiny,
      },
      {
        id: 'sizes',
        title: 'sort of random keys, by length',
        columns: ['Type', 'Keys', 'Bitonic (ns a key)', 'Built-in (ns a key)', 'Over built-in (×)', 'Target'],
        rows: others,
      },
    ];
  },
};

export const patterns: Suite = {
  name: 'patterns',
  groups: ['cpu'],
  summary: 'every input pattern at 2^20 keys, against the built-in and against random keys',
  // Left to itself, glibc gives one contender's result fresh pages and the next one's used ones, at half the cost.
  env: { MALLOC_MMAP_THRESHOLD_: String(2 ** 25), MALLOC_TRIM_THRESHOLD_: String(2 ** 30) },
  async run(settings) {
    const length = standardLength(settings);
    const rows: Cell[][] = [];
    for (const { call, type } of TARGETED_CALLS) {
      let random: Workload | undefined;
      for (const pattern of PATTERNS.filter((name) => name !== 'random')) {
        const label = `${call} ${type} ${pattern}`;
        if (!wants(settings, label)) continue;
        random ??= Workload.of(settings, call, type, length, 'random');
        const work = Workload.of(settings, call, type, length, pattern);
        const { ours, onRandom, ratio } = await raceBuiltIn(settings, label, work, random);
        const share = ours / onRandom;
        rows.push([`${call} ${type}`, pattern, ours, ratio, atLeast(ratio, 1), share, atMost(share, MOST_OVER_RANDOM)]);
      }
    }
    const againstRandom = ['Time over random (×)', 'Target over random'];
    const columns = ['Call', 'Pattern', 'Bitonic (ms)', 'Over built-in (×)', 'Target', ...againstRandom];
    return [{ id: 'patterns', title: `Input patterns at ${sizeLabel(length)} keys`, columns, rows }];
  },
};

type Race = Awaited<ReturnType<typeof raceBuiltIn>>;

/** A row for each type and pattern: a figure for each length, and the verdict on those that were wanted. */
async function patternRows(
  settings: Settings,
  lengths: readonly number[],
  figureOf: (race: Race) => number,
  judge: (figures: number[]) => Cell,
): Promise<Cell[][]> {
  const rows: Cell[][] = [];
  for (const { call, type } of TARGETED_CALLS.filter((targeted) => targeted.call === 'sort')) {
    for (const pattern of PATTERNS) {
      const figures: (number | null)[] = [];
      for (const length of lengths) {
        const label = `${call} ${type} ${pattern} ${sizeLabel(length)}`;
        const work = wants(settings, label) && Workload.of(settings, call, type, length, pattern);
        figures.push(work ? figureOf(await raceBuiltIn(settings, label, work)) : null);
      }
      const measured = figures.filter((figure) => figure !== null);
      if (measured.length > 0) rows.push([type, pattern, ...figures, judge(measured)]);
    }
  }
  return rows;
}

export const tinyPatterns: Suite = {
  name: 'tiny-patterns',
  groups: ['cpu'],
  summary: 'sort of every input pattern at 2 to 31 keys, against the built-in',
  async run(settings) {
    // Most are the first length past a change of method, where we are at our worst.
    const lengths = settings.quick ? [2, 13] : [2, 5, 9, 13, 17, 23, 31];
    const extraNs = ({ ours, theirs }: Race) => (ours - theirs) * 1e6;
    const rows = await patternRows(settings, lengths, extraNs, (extras) => atMost(Math.max(...extras), TINY.extraNs));
    return [
      {
        id: 'tiny-patterns',
        title: `Time of sort less the built-in's, below ${TINY.length} keys`,
        note: 'A figure below zero is in our favour.',
        columns: ['Type', 'Pattern', ...lengths.map((length) => `${length} keys (ns)`), 'Target'],
        rows,
      },
    ];
  },
};

export const shortPatterns: Suite = {
  name: 'short-patterns',
  groups: ['cpu'],
  summary: 'sort of every input pattern at 32 to 2^15 keys, against the built-in',
  async run(settings) {
    const lengths = settings.quick ? [32, 100] : [32, 100, 1000, 2 ** 15];
    const ratioOf = ({ ratio }: Race) => ratio;
    const rows = await patternRows(settings, lengths, ratioOf, (ratios) => atLeast(Math.min(...ratios), 1));
    const columns = ['Type', 'Pattern', ...lengths.map((length) => `${sizeLabel(length)} keys (×)`), 'Target'];
    return [{ id: 'short-patterns', title: 'Speed of sort over the built-in on short inputs', columns, rows }];
  },
};
