import { strictEqual } from 'node:assert';
import { argsort, sort } from '@bitonic/sort';
import { assertArgsort } from '@bitonic/testkit';
import {
  type Attempt,
  atMost,
  type Cell,
  type Contender,
  race,
  type Suite,
  settle,
  sizeLabel,
  timed,
} from '../harness/index.ts';
import { assertSorted, checksum, fillRandomly, MIB } from './memory.ts';

const MOST_GROWTH = 2;
/** The documented bytes a key beside 32-bit input. For argsort they include the result. */
const BYTES_PER_KEY = { sort: 8, argsort: 20 };
/** Compiled code, tables, and the small workspace that stays between calls. */
const FIXED_MIB = 32;

function contenders(call: keyof typeof BYTES_PER_KEY, keys: Float32Array): Record<string, Contender> {
  const before = checksum(keys, false);
  const settled = (attempt: Attempt, prepare?: () => unknown) => async () => {
    prepare?.();
    await settle();
    return attempt;
  };
  if (call === 'sort') {
    const sorting = timed(
      () => sort(keys),
      () => assertSorted(keys, before),
    );
    return { bitonic: settled(sorting, () => fillRandomly(keys)) };
  }
  const ordering = timed(
    () => argsort(keys),
    (order) => assertArgsort(keys, order),
  );
  const allocating = timed(
    () => new Uint32Array(keys.length).fill(1),
    (filled) => strictEqual(filled.indexOf(0), -1),
  );
  return { bitonic: settled(ordering), result: settled(allocating) };
}

function scale(call: keyof typeof BYTES_PER_KEY): Suite {
  return {
    name: `scale-${call}`,
    groups: ['scale'],
    summary: `time a key and peak memory of ${call}, from 2^20 to 2^27 keys`,
    async run(settings) {
      const rows: Cell[][] = [];
      let firstNs: number | undefined;
      for (let power = 20; power <= (settings.quick ? 22 : 27); power++) {
        const keys = fillRandomly(new Float32Array(2 ** power));
        await settle();
        const resident = process.memoryUsage.rss();
        const rounds = settings.quick || power > 24 ? 2 : 7;
        const times = await race({ rounds }, `${call} ${sizeLabel(keys.length)}`, contenders(call, keys));
        // Each length needs twice what the last did, so the process's peak so far is this length's own.
        const peak = (process.resourceUsage().maxRSS * 1024 - resident) / MIB;
        await settle();
        const kept = Math.max(0, process.memoryUsage.rss() - resident) / MIB;
        const ns = (times.bitonic * 1e6) / keys.length;
        firstNs ??= ns;
        const bound = (BYTES_PER_KEY[call] * keys.length) / MIB + FIXED_MIB;
        const growth = ns / firstNs;
        const resultNs = call === 'argsort' ? [(times.result * 1e6) / keys.length] : [];
        rows.push([keys.length, ns, ...resultNs, growth, atMost(growth, MOST_GROWTH), peak, atMost(peak, bound), kept]);
      }
      const time = [
        'Time (ns a key)',
        ...(call === 'argsort' ? ['Filling a new result (ns a key)'] : []),
        'Over the first (×)',
        'Target',
      ];
      const memory = ['Peak beside input (MiB)', 'Bound', 'Kept after (MiB)'];
      const note = `The bound is ${BYTES_PER_KEY[call]} bytes a key and ${FIXED_MIB} MiB.`;
      return [
        { id: this.name, title: `${call} of random f32 keys`, note, columns: ['Keys', ...time, ...memory], rows },
      ];
    },
  };
}

export const scaleSuites: Suite[] = [scale('sort'), scale('argsort')];
