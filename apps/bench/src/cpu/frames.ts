// Work that repeats in every frame or for every token, against the loops that renderers and samplers write for it.
import { argsort, topK } from '@bitonic/sort';
import { assertArgsort, assertSameBits, concat, copyOf, createRandom, referenceArgsort } from '@bitonic/testkit';
import { type Cell, type Contender, race, type Settings, type Suite, timed, wants } from '../harness/index.ts';
import { standardLength } from './workload.ts';

interface Match {
  readonly work: string;
  readonly rival: string;
  contenders(settings: Settings): { bitonic: Contender; rival: Contender };
}

/** Bell-shaped numbers around 0, with a standard deviation of 1. */
function bellShaped(length: number): Float32Array {
  const { unit } = createRandom();
  return new Float32Array(length).map(() => 2 * (unit() + unit() + unit()) - 3);
}

/** Spreads the range of `depths` over 16 bits. */
function quantise(depths: Float32Array, into: Uint16Array): Uint16Array {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < depths.length; i++) {
    if (depths[i] < low) low = depths[i];
    if (depths[i] > high) high = depths[i];
  }
  const scale = 65535 / (high - low);
  for (let i = 0; i < depths.length; i++) into[i] = (depths[i] - low) * scale;
  return into;
}

const counts = new Uint32Array(65536);

function countingSort(depths: Uint16Array, out: Uint32Array): Uint32Array {
  counts.fill(0);
  for (let i = 0; i < depths.length; i++) counts[depths[i]]++;
  for (let depth = 0, start = 0; depth < counts.length; depth++) {
    const count = counts[depth];
    counts[depth] = start;
    start += count;
  }
  for (let i = 0; i < depths.length; i++) out[counts[depths[i]]++] = i;
  return out;
}

/** Attempts that order a fresh copy of `depths` into one kept array. The result must be the order of `exact`. */
function frame<Depths extends Float32Array | Uint16Array>(
  depths: Depths,
  exact: Float32Array | Uint16Array,
  run: (depths: Depths, out: Uint32Array) => Uint32Array,
): Contender {
  const out = new Uint32Array(depths.length);
  return () => {
    const input = copyOf(depths);
    out.fill(0);
    return timed(
      () => run(input, out),
      (order) => assertArgsort(exact, order),
    );
  };
}

const [ROWS, K] = [8, 50];

/** The value of each finite f16 bit pattern. A table is the quickest way to decode in JavaScript. */
function halfValues(): Float32Array {
  return new Float32Array(65536).map((_, bits) => {
    const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
    return (bits >> 15 ? -1 : 1) * (exponent ? 1024 + fraction : 2 * fraction) * 2 ** (exponent - 25);
  });
}

/** The bits of the f16 next to each value, towards zero. */
function toHalves(values: Float32Array): Uint16Array {
  return Uint16Array.from(new Uint32Array(values.buffer), (bits) => {
    const magnitude = Math.max(0, ((bits & 0x7fffffff) >> 13) - ((127 - 15) << 10));
    return magnitude && ((bits >>> 16) & 0x8000) | magnitude;
  });
}

/** Decodes each logit and keeps the best K of its row in a sorted list, which few logits enter. */
function decodeAndScan(logits: Uint16Array, rowLength: number, values: Float32Array): Uint32Array {
  const picked = new Uint32Array(ROWS * K);
  const best = new Float32Array(K);
  for (let row = 0; row < ROWS; row++) {
    const [start, first] = [row * rowLength, row * K];
    let least = -Infinity;
    best.fill(least);
    for (let i = 0; i < rowLength; i++) {
      const logit = values[logits[start + i]];
      if (logit <= least) continue;
      let place = K - 1;
      for (; place > 0 && best[place - 1] < logit; place--) {
        best[place] = best[place - 1];
        picked[first + place] = picked[first + place - 1];
      }
      best[place] = logit;
      picked[first + place] = i;
      least = best[K - 1];
    }
  }
  return picked;
}

/** The `engines` suite runs these too. */
export const FRAME_MATCHES: readonly Match[] = [
  {
    work: 'argsort of 2^20 u16 depths into out',
    rival: 'a counting sort',
    contenders(settings) {
      const depths = quantise(bellShaped(standardLength(settings)), new Uint16Array(standardLength(settings)));
      return {
        bitonic: frame(depths, depths, (input, out) => argsort(input, { out })),
        rival: frame(depths, depths, countingSort),
      };
    },
  },
  {
    work: 'argsort of 2^20 f32 depths into out',
    rival: 'quantising to 16 bits, then a counting sort',
    contenders(settings) {
      const depths = bellShaped(standardLength(settings)).map((depth) => depth + 10);
      const quantised = new Uint16Array(depths.length);
      const coarse = quantise(depths, quantised).slice();
      return {
        bitonic: frame(depths, depths, (input, out) => argsort(input, { out })),
        rival: frame(depths, coarse, (input, out) => countingSort(quantise(input, quantised), out)),
      };
    },
  },
  {
    work: `top ${K} of ${ROWS} rows of 152,000 f16 logits`,
    rival: 'decoding by table, and scanning',
    contenders({ quick }) {
      const rowLength = quick ? 2000 : 152_000;
      const logits = toHalves(bellShaped(ROWS * rowLength).map((logit) => 4 * logit));
      const values = halfValues();
      const decoded = Float32Array.from(logits, (bits) => values[bits]);
      const bestOf = (row: number) =>
        referenceArgsort(decoded.subarray(row * rowLength, (row + 1) * rowLength), { descending: true }).slice(0, K);
      const expected = concat(Array.from({ length: ROWS }, (_, row) => bestOf(row)));
      const contender = (run: (input: Uint16Array) => Uint32Array) => () => {
        const input = copyOf(logits);
        return timed(
          () => run(input),
          (picked) => assertSameBits(picked, expected),
        );
      };
      return {
        bitonic: contender((input) => topK(input, K, { keyType: 'f16', rowLength }).indices),
        rival: contender((input) => decodeAndScan(input, rowLength, values)),
      };
    },
  },
];

export const frames: Suite = {
  name: 'frames',
  groups: ['cpu'],
  summary: 'depths sorted into a kept array, and the top k of rows of half floats',
  async run(settings) {
    const rows: Cell[][] = [];
    for (const { work, rival, contenders } of FRAME_MATCHES.filter((match) => wants(settings, match.work))) {
      const times = await race(settings, work, contenders(settings));
      rows.push([work, rival, times.bitonic, times.rival, times.rival / times.bitonic]);
    }
    const note =
      'The rivals are plain JavaScript loops that keep their arrays between calls. Quantising loses the order of ' +
      'close depths, while argsort is exact. Depths and logits are bell-shaped.';
    const columns = ['Work', 'Rival', 'Bitonic (ms)', 'Rival (ms)', 'Over rival (×)'];
    return [{ id: 'frames', title: 'Frames and batches', note, columns, rows }];
  },
};
