// The memory-cap suite's own process. It takes the MiB of the input and of the cap, and prints the rows of the table.
import { readFileSync } from 'node:fs';
import { argsort, argsortColumns, createSorter, SortError, sort, sortBy, sortPairs, sortSegments } from '@bitonic/sort';
import { settle } from '../harness/index.ts';
import { assertSorted, checksum, fillRandomly, MIB } from './memory.ts';

const LITTLE_MIB = 96;

const [inputMiB, capMiB] = process.argv.slice(2).map(Number);
const keys = new Float32Array((inputMiB * MIB) / 4);
fillRandomly(keys);
// Keys without a NaN need no memory at all: the built-in sort would take over.
keys[keys.length - 1] = Number.NaN;
const before = checksum(keys, true);
const [firstHalf, secondHalf] = [keys.subarray(0, keys.length / 2), keys.subarray(keys.length / 2)];
const threads = await createSorter({ backend: 'threads', threads: 2 });
const auto = await createSorter({ threads: 2 });

/** A sort needs so little beside its input that it runs short only when nearly all memory is taken. */
function withLittleLeft(request: () => unknown): unknown {
  const usedKiB = Number(/VmData:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
  const taken = [new ArrayBuffer((capMiB - LITTLE_MIB) * MIB - 1024 * usedKiB)];
  try {
    return request();
  } finally {
    taken.pop();
  }
}

const requests: Record<string, () => unknown> = {
  [`sort, with ${LITTLE_MIB} MiB left`]: () => withLittleLeft(() => sort(keys)),
  argsort: () => argsort(firstHalf),
  argsortColumns: () => argsortColumns([firstHalf, secondHalf]),
  [`sortPairs, with ${LITTLE_MIB} MiB left`]: () => withLittleLeft(() => sortPairs(firstHalf, secondHalf)),
  [`sortSegments, with ${LITTLE_MIB} MiB left`]: () => withLittleLeft(() => sortSegments(keys, [0, 5, keys.length])),
  sortBy: () => sortBy(firstHalf, (key) => -key),
  "sort on 'threads'": () => threads.sort(keys),
  "sortPairs on 'threads'": () => threads.sortPairs(firstHalf, secondHalf),
  "argsort on 'auto'": () => auto.argsort(firstHalf),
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
keys[keys.length - 1] = 0;
const contents = checksum(keys, false);
assertSorted(await auto.sort(keys), contents);
threads.dispose();
auto.dispose();
console.log(JSON.stringify(rows));
