import { argsort, sort } from '@bitonic/sort';
import { assertArgsort } from '@bitonic/testkit';
import { atMost, type Cell, race, type Suite, sizeLabel, timed } from '../harness/index.ts';
import { assertSorted, checksum, fillRandomly, MIB, settle } from './memory.ts';

const MOST_GROWTH = 2;
/** The documented bytes a key beside 32-bit input. For argsort they include the result. */
const BYTES_PER_KEY = { sort: 8, argsort: 20 };
/** Compiled code, tables, and the small workspace that stays between calls. */
const FIXED_MIB = 32;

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
        const before = checksum(keys, false);
        await settle();
        const resident = process.memoryUsage.rss();
        const times = await race(
          { rounds: settings.quick || power > 24 ? 2 : 7 },
          `${call} ${sizeLabel(keys.length)}`,
          {
            async bitonic() {
              if (call === 'sort') fillRandomly(keys);
              await settle();
              if (call === 'sort')
                return timed(
                  () => sort(keys),
                  () => assertSorted(keys, before),
                );
              return timed(
                () => argsort(keys),
                (order) => assertArgsort(keys, order),
              );
            },
          },
        );
        // Each length needs twice what the last did, so the process's peak so far is this length's own.
        const peak = (process.resourceUsage().maxRSS * 1024 - resident) / MIB;
        await settle();
        const kept = Math.max(0, process.memoryUsage.rss() - resident) / MIB;
        const ns = (times.bitonic * 1e6) / keys.length;
        firstNs ??= ns;
        const bound = (BYTES_PER_KEY[call] * keys.length) / MIB + FIXED_MIB;
        const growth = ns / firstNs;
        rows.push([keys.length, ns, growth, atMost(growth, MOST_GROWTH), peak, atMost(peak, bound), kept]);
      }
      const time = ['Time (ns a key)', 'Over the first (×)', 'Target'];
      const memory = ['Peak beside input (MiB)', 'Bound', 'Kept after (MiB)'];
      const note = `The bound is ${BYTES_PER_KEY[call]} bytes a key and ${FIXED_MIB} MiB.`;
      return [
        { id: this.name, title: `${call} of random f32 keys`, note, columns: ['Keys', ...time, ...memory], rows },
      ];
    },
  };
}

export const scaleSuites: Suite[] = [scale('sort'), scale('argsort')];
