// Sorts of the caller's own struct.
import { assertSameBits, createRandom, guarded, identity } from '@bitonic/testkit';
import { createGpuSorter } from '../../src/index.ts';
import { onDevice, sortOnce, withSorter } from './rig.ts';

const COUNT = 2500;

/** Its helpers have names that the kernels declare too, and names of built-ins that they call. */
const PARTICLE = {
  bytes: 12,
  wgsl: `
    struct Key { cell: u32, depth: f32, id: u32 }
    const TILE = 2u;
    fn run(key: Key) -> u32 { return firstLeadingBit(min(key).x) / TILE; }
    fn less(a: Key, b: Key) -> bool {
      return run(a) < run(b) || (run(a) == run(b) && a.depth < b.depth);
    }
    /* A comment /* that nests */ may hold { and @group. */
    struct select { @size(4) min: u32, x: u32 }
    const x = 0u;
    const size = 1u;
    var<private> array: u32;
    alias vec2u = select;
    fn firstLeadingBit(user_x: u32) -> u32 { return user_x * size + x + array; }
    fn min(key: Key) -> select { return vec2u(vec2u().min, key.cell); }`,
};

const LARGE = {
  bytes: 256,
  wgsl: 'struct Key { rows: array<vec4u, 16> }\nfn less(a: Key, b: Key) -> bool { return a.rows[15].w < b.rows[15].w; }',
};

function particles(depthOf) {
  const random = createRandom();
  const bits = (depth) => new Uint32Array(Float32Array.of(depth).buffer)[0];
  return Array.from({ length: COUNT }, (_, id) => {
    const [cell, depth] = [random.below(10), depthOf(random)];
    return { cell, depth, words: [cell, bits(depth), id] };
  });
}

const compare = (a, b) => (a.cell >> 1) - (b.cell >> 1) || a.depth - b.depth;
const wordsOf = (records) => Uint32Array.from(records.flatMap(({ words }) => words));

/** Sorts records that start 77 into a zeroed buffer, and gives their words. */
async function sortRecords(device, options, records, values?) {
  const margin = (77 * options.keyType.bytes) / 4;
  const input = wordsOf(records);
  const memory = new Uint32Array(input.length + 2 * margin);
  const keys = memory.subarray(margin, margin + input.length);
  keys.set(input);
  await sortOnce(device, { ...options, count: records.length }, keys, values);
  const result = keys.slice();
  keys.fill(0);
  assertSameBits(memory, new Uint32Array(memory.length), 'the margins');
  return result;
}

export function customCases(device, algorithm) {
  const options = { keyType: PARTICLE, algorithm };
  const runs = {
    async 'sorts a struct stably by its comparator'() {
      const records = particles((random) => random.below(20) - 10);
      assertSameBits(await sortRecords(device, options, records), wordsOf(records.toSorted(compare)));
    },

    async 'sorts a struct descending, with its indices'() {
      const records = particles((random) => random.below(20) - 10);
      const expected = records.toSorted((a, b) => compare(b, a));
      const indices = guarded(new Uint32Array(COUNT));
      const sorted = await sortRecords(
        device,
        { ...options, descending: true, values: 'indices' },
        records,
        indices.keys,
      );
      assertSameBits(sorted, wordsOf(expected));
      assertSameBits(
        indices.keys,
        Uint32Array.from(expected, ({ words }) => words[2]),
        'indices',
      );
      indices.assertGuards();
    },

    async 'loses no record to a comparator that NaNs make inconsistent'() {
      const records = particles((random) => (random.below(3) === 0 ? Number.NaN : random.unit()));
      const sorted = await sortRecords(
        device,
        options,
        records.map((one) => ({ words: one.words.with(0, 0) })),
      );
      assertSameBits(sorted.filter((_, word) => word % 3 === 2).sort(), identity(COUNT), 'the set of ids');
    },
  };
  return Object.entries(runs).map(([name, run]) => ({ name: `${algorithm}: ${name}`, run }));
}

export function customSegmentsCase(device) {
  return {
    name: 'sorts segments of a struct stably',
    async run() {
      const records = particles((random) => random.below(20) - 10);
      const offsets = Uint32Array.of(0, 3, 40, 41, 300, COUNT);
      const keys = wordsOf(records);
      await withSorter(device, { keyType: PARTICLE, capacity: COUNT, segmented: true }, (sorter) =>
        onDevice(device, (encoder, place) =>
          sorter.encode(encoder, { keys: place(keys), count: COUNT, segments: { offsets: place(offsets), count: 5 } }),
        ),
      );
      const segments = [...offsets.subarray(1)].map((end, index) => records.slice(offsets[index], end));
      assertSameBits(keys, wordsOf(segments.flatMap((segment) => segment.sort(compare))));
    },
  };
}

export function largeKeyCase(device) {
  return {
    name: 'adaptive: sorts the largest struct, unstably',
    async run() {
      const records = Array.from({ length: 150 }, (_, id) => ({
        words: new Array(64).fill(id).with(63, (id * 77) % 151),
      }));
      const sorted = await sortRecords(device, { keyType: LARGE, algorithm: 'adaptive', stable: false }, records);
      assertSameBits(sorted, wordsOf(records.toSorted((a, b) => a.words[63] - b.words[63])));
    },
  };
}

const LESS = 'fn less(a: Key, b: Key) -> bool { return a.x < b.x; }';

/** Each compiler words its errors differently, so each must be asked. */
export function badCustomCases(device) {
  const faults = [
    [
      'a comparator that does not compile reports its own line',
      PARTICLE.wgsl.replace('b.depth', 'b.deph'),
      12,
      /TypeError.* at line 6,.*b\.deph\);$/s,
    ],
    ['a missing comparator is named', 'struct Key { x: u32 }', 4, /TypeError.*fn less\(a: Key, b: Key\) -> bool/],
    [
      'a key that no buffer can hold is refused',
      `struct Key { x: u32, y: bool }\n${LESS}`,
      8,
      /TypeError.*a buffer can hold/,
    ],
    [
      'a binding in the comparator is refused',
      `@group(1) @binding(0) var<uniform> eye: f32;\nalias Key = vec2u;\n${LESS}`,
      8,
      /TypeError.*no bindings/,
    ],
    ['too few bytes are refused', PARTICLE.wgsl, 8, /RangeError.*is 8, but Key is larger/],
    ['too many bytes are refused', PARTICLE.wgsl, 16, /RangeError.*is 16, but Key is smaller/],
    ['the padding of a vec3 counts', `alias Key = vec3u;\n${LESS}`, 12, /RangeError.*padding included/],
  ];
  return faults.map(([name, wgsl, bytes, expected]) => ({
    name,
    async run() {
      const outcome = await createGpuSorter(device, { keyType: { wgsl, bytes }, capacity: 8 }).then(
        () => 'no error',
        String,
      );
      if (!expected.test(outcome)) throw new Error(`expected ${expected}, got ${outcome}`);
    },
  }));
}
