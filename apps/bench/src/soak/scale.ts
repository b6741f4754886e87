import { argsort, sort, sortPairs, sortSegments } from '@bitonic/sort';
import { assertArgsort, identity } from '@bitonic/testkit';
import { type Cell, type Suite, settle, timed } from '../harness/index.ts';
import { assertAtMost, assertSorted, checksum, fillRandomly, MIB } from './memory.ts';

/** Compiled code, tables, and the small workspace that stays between calls. */
const FIXED_MIB = 32;

/** In segments this short, the keys, their indices and the offsets together outgrow what WebAssembly can address. */
const SEGMENT_LENGTH = 5;

interface Scale {
  readonly call: string;
  /** The documented bytes a key beside 32-bit input, the result included. */
  readonly bytesPerKey: number;
  /** Each is several times the one before, so that the process's peak so far is its own. */
  readonly lengths: readonly number[];
  /** Makes the rest of the input, so that only the call's own memory comes after. */
  prepare(keys: Float32Array): { run(): unknown; verify(output: unknown): void };
}

const SCALES: Record<string, Scale> = {
  sort: {
    call: 'sort',
    bytesPerKey: 1,
    lengths: [2 ** 22, 2 ** 25, 2 ** 28],
    prepare(keys) {
      const before = checksum(keys, false);
      return { run: () => sort(keys), verify: () => assertSorted(keys, before) };
    },
  },
  pairs: {
    call: 'sortPairs',
    bytesPerKey: 2,
    lengths: [2 ** 22, 2 ** 25],
    prepare(given) {
      const [keys, values] = [given.slice(), identity(given.length)];
      function verify(): void {
        assertSorted(keys, checksum(given, false));
        assertArgsort(given, values);
      }
      return { run: () => sortPairs(keys, values), verify };
    },
  },
  argsort: {
    call: 'argsort',
    bytesPerKey: 10,
    lengths: [2 ** 22, 2 ** 25],
    prepare: (keys) => ({ run: () => argsort(keys), verify: (order) => assertArgsort(keys, order as Uint32Array) }),
  },
  segments: {
    call: `sortSegments with values, in segments of ${SEGMENT_LENGTH}`,
    bytesPerKey: 2,
    lengths: [260_000_000],
    prepare(keys) {
      // Each value is the bits of its key, so a row that comes apart shows.
      const [values, before] = [new Uint32Array(keys.buffer).slice(), checksum(keys, false)];
      const offsets = new Uint32Array(Math.floor(keys.length / SEGMENT_LENGTH) + 1).map((_, i) => SEGMENT_LENGTH * i);
      function verify(): void {
        for (let i = 1; i < offsets[offsets.length - 1]; i++) {
          if (i % SEGMENT_LENGTH > 0 && !(keys[i - 1] <= keys[i])) throw new Error(`key ${i} is out of order`);
        }
        if (checksum(keys, false) !== before) throw new Error('the keys are not those of the input');
        if (checksum(keys, true) !== checksum(values, true)) throw new Error('the values left their keys');
      }
      return { run: () => sortSegments(keys, offsets, { values }), verify };
    },
  },
};

async function measure({ call, bytesPerKey, prepare }: Scale, length: number): Promise<Cell[]> {
  const { run, verify } = prepare(fillRandomly(new Float32Array(length)));
  await settle();
  const resident = process.memoryUsage.rss();
  let peak = 0;
  const ms = await timed(run, (output) => {
    peak = Math.max(0, process.resourceUsage().maxRSS * 1024 - resident) / MIB;
    verify(output);
  })();
  assertAtMost(`${call}, ${length} keys: the peak (MiB)`, peak, (bytesPerKey * length) / MIB + FIXED_MIB);
  return [length, (ms * 1e6) / length, peak];
}

export const scaleSuites: Suite[] = Object.entries(SCALES).map(([name, scale]) => ({
  name: `scale-${name}`,
  groups: ['scale'],
  summary: `time a key and peak memory of ${scale.call}, up to ${scale.lengths.at(-1)} keys`,
  async run({ quick }) {
    // The first call compiles the kernels, and the second lets the engine optimise them.
    for (let call = 0; call < 2; call++) scale.prepare(fillRandomly(new Float32Array(2 ** 19))).run();
    const rows: Cell[][] = [];
    for (const length of quick ? [2 ** 22] : scale.lengths) rows.push(await measure(scale, length));
    const columns = ['Keys', 'Time (ns a key)', 'Peak beside input (MiB)'];
    const note = `One run of each. The peak must stay within ${scale.bytesPerKey} B a key and ${FIXED_MIB} MiB.`;
    return [{ id: `scale-${name}`, title: `${scale.call}: random f32 keys`, note, columns, rows }];
  },
}));
