import { strictEqual } from 'node:assert';
import { argsort, sort, sortPairs } from '@bitonic/sort';
import { assertArgsort, identity } from '@bitonic/testkit';
import {
  atMost,
  type Cell,
  type Contender,
  race,
  type Settings,
  type Suite,
  settle,
  sizeLabel,
  timed,
} from '../harness/index.ts';
import { assertSorted, checksum, fillRandomly, MIB } from './memory.ts';

const MOST_GROWTH = 2;
/** The documented bytes a key beside 32-bit input. For argsort they include the result. */
const BYTES_PER_KEY = { sort: 8, sortPairs: 8, argsort: 20 };
type Call = keyof typeof BYTES_PER_KEY;
/** Compiled code, tables, and the small workspace that stays between calls. */
const FIXED_MIB = 32;

/** A contender that starts with no garbage about. */
function settled<Output>(prepare: () => unknown, run: () => Output, verify: (output: Output) => void): Contender {
  return async () => {
    prepare();
    await settle();
    return timed(run, verify);
  };
}

/** Each makes all its input, so that only the call's own memory comes after. */
const CONTENDERS: Record<Call, (keys: Float32Array) => Record<string, Contender>> = {
  sort(keys) {
    const before = checksum(keys, false);
    return {
      bitonic: settled(
        () => fillRandomly(keys),
        () => sort(keys),
        () => assertSorted(keys, before),
      ),
    };
  },
  sortPairs(given) {
    const before = checksum(given, false);
    const [keys, values] = [given.slice(), identity(given.length)];
    function refill(): void {
      keys.set(given);
      for (let i = 0; i < values.length; i++) values[i] = i;
    }
    function verify(): void {
      assertSorted(keys, before);
      assertArgsort(given, values);
    }
    return { bitonic: settled(refill, () => sortPairs(keys, values), verify) };
  },
  argsort: (keys) => ({
    bitonic: settled(
      () => {},
      () => argsort(keys),
      (order) => assertArgsort(keys, order),
    ),
    result: settled(
      () => {},
      () => new Uint32Array(keys.length).fill(1),
      (filled) => strictEqual(filled.indexOf(0), -1),
    ),
  }),
};

function timeColumns(call: Call): string[] {
  const result = call === 'argsort' ? ['Filling a new result (ns a key)'] : [];
  return ['Keys', 'Time (ns a key)', ...result, 'Over the first (×)', 'Target'];
}

/** For each length, the cells of {@link timeColumns} and those of the memory. */
async function measure(call: Call, { quick }: Settings): Promise<{ time: Cell[]; memory: Cell[] }[]> {
  const rows = [];
  let firstNs: number | undefined;
  for (let power = 20; power <= (quick ? 22 : 27); power++) {
    const length = 2 ** power;
    const contenders = CONTENDERS[call](fillRandomly(new Float32Array(length)));
    await settle();
    const resident = process.memoryUsage.rss();
    const times = await race({ rounds: quick || power > 24 ? 2 : 7 }, `${call} ${sizeLabel(length)}`, contenders);
    // Each length needs twice what the last did, so the process's peak so far is this length's own.
    const peak = (process.resourceUsage().maxRSS * 1024 - resident) / MIB;
    await settle();
    const kept = Math.max(0, process.memoryUsage.rss() - resident) / MIB;
    const ns = Object.values(times).map((ms) => (ms * 1e6) / length);
    firstNs ??= ns[0];
    rows.push({
      time: [length, ...ns, ns[0] / firstNs, atMost(ns[0] / firstNs, MOST_GROWTH)],
      memory: [peak, atMost(peak, (BYTES_PER_KEY[call] * length) / MIB + FIXED_MIB), kept],
    });
  }
  return rows;
}

function scale(call: Call): Suite {
  return {
    name: `scale-${call.replace('sortPairs', 'pairs')}`,
    groups: ['scale'],
    summary: `time a key and peak memory of ${call}, from 2^20 to 2^27 keys`,
    async run(settings) {
      const rows = (await measure(call, settings)).map(({ time, memory }) => [...time, ...memory]);
      const columns = [...timeColumns(call), 'Peak beside input (MiB)', 'Bound', 'Kept after (MiB)'];
      const note = `The bound is ${BYTES_PER_KEY[call]} bytes a key and ${FIXED_MIB} MiB.`;
      return [{ id: this.name, title: `${call} of random f32 keys`, note, columns, rows }];
    },
  };
}

const onUsedPages: Suite = {
  name: 'scale-used-pages',
  groups: ['scale'],
  summary: 'time a key of argsort when the allocator recycles memory at every length',
  env: { MALLOC_MMAP_MAX_: '0', MALLOC_TRIM_THRESHOLD_: String(2 ** 33) },
  async run(settings) {
    const rows = (await measure('argsort', settings)).map(({ time }) => time);
    const note =
      'By default glibc recycles blocks of under 32 MiB, and takes fresh pages for longer ones. Here it recycles all, ' +
      'which sets the growth of the sort apart from the cost of pages.';
    return [
      {
        id: this.name,
        title: 'argsort of random f32 keys, on used pages',
        note,
        columns: timeColumns('argsort'),
        rows,
      },
    ];
  },
};

export const scaleSuites: Suite[] = [scale('sort'), scale('sortPairs'), scale('argsort'), onUsedPages];
