// The memory-cap suite's own process. It takes the MiB of input, and prints the rows of the table.
import { argsort, argsortColumns, createSorter, SortError, sort, sortBy, sortPairs, sortSegments } from '@bitonic/sort';
import { assertSorted, checksum, fillRandomly, MIB, settle } from './memory.ts';

const keys = new Float32Array((Number(process.argv[2]) * MIB) / 4);
// One random block over and over is as hard to find room for, and much quicker to make.
fillRandomly(keys.subarray(0, MIB));
for (let at = MIB; at < keys.length; at += MIB) keys.copyWithin(at, 0, MIB);
const before = checksum(keys, true);
const [firstHalf, secondHalf] = [keys.subarray(0, keys.length / 2), keys.subarray(keys.length / 2)];
const threads = await createSorter({ backend: 'threads', threads: 2 });
const auto = await createSorter({ threads: 2 });

const requests: Record<string, () => unknown> = {
  sort: () => sort(keys),
  argsort: () => argsort(firstHalf),
  argsortColumns: () => argsortColumns([firstHalf, secondHalf]),
  sortPairs: () => sortPairs(firstHalf, secondHalf),
  sortSegments: () => sortSegments(keys, [0, keys.length - 5, keys.length]),
  sortBy: () => sortBy(firstHalf, (key) => -key),
  "sort on 'threads'": () => threads.sort(keys),
  "sortPairs on 'threads'": () => threads.sortPairs(firstHalf, secondHalf),
  "sort on 'auto'": () => auto.sort(keys),
};

const rows = [];
for (const [name, request] of Object.entries(requests)) {
  const start = performance.now();
  const error = await (async () => request())().then(
    () => new Error('It was not refused.'),
    (reason) => reason,
  );
  const ms = performance.now() - start;
  if (!(error instanceof SortError && error.code === 'out-of-memory'))
    throw new Error(`${name}: ${error}`, { cause: error });
  if (checksum(keys, true) !== before) throw new Error(`${name} changed its input.`);
  console.warn(`  ${name}: refused`);
  await settle();
  for (const sortSmall of [sort, threads.sort]) {
    const small = keys.slice(0, MIB);
    const sum = checksum(small, false);
    assertSorted(await sortSmall(small), sum);
  }
  rows.push([name, ms, error.message]);
}
threads.dispose();
auto.dispose();
console.log(JSON.stringify(rows));
