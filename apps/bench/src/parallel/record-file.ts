// Files of 100-byte records for the `bitonic-sort` command. Every byte of a record follows from its place in the input,
// which its first word holds, so an output of any length can be checked in one pass with little memory.
import { closeSync, fsyncSync, mkdtempSync, openSync, readSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { testSeed } from '@bitonic/testkit';
import { mpiLauncher, runProgram } from '@bitonic/testkit/node';

export const RECORD_WORDS = 25;
export const RECORD_BYTES: number = 4 * RECORD_WORDS;
/** The word of a record that is its key, an unsigned integer. */
export const KEY_WORD = 4;

const BATCH_RECORDS = 2 ** 14;
const COMMAND = fileURLToPath(new URL('../bin/bitonic-sort.js', import.meta.resolve('@bitonic/mpi')));

/** An input and the place for its output. */
export interface RecordFiles {
  readonly input: string;
  readonly output: string;
  readonly records: number;
}

/** A random-looking word for each index. Dropping bits midway makes some indices share one, so that keys tie. */
function hash(index: number, seed: number): number {
  let mixed = Math.imul(index + seed, 0x9e3779b1);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 4;
  return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
}

const wordOf = (hashed: number, word: number) => Math.imul(hashed, 2 * word + 1) >>> 0;

/** Opens a file, and visits it a batch of records at a time. */
function inBatches(
  path: string,
  flags: string,
  records: number,
  visit: (file: number, words: Uint32Array, first: number) => void,
): void {
  const file = openSync(path, flags);
  const batch = new Uint32Array(BATCH_RECORDS * RECORD_WORDS);
  for (let first = 0; first < records; first += BATCH_RECORDS) {
    visit(file, batch.subarray(0, Math.min(BATCH_RECORDS, records - first) * RECORD_WORDS), first);
  }
  fsyncSync(file);
  closeSync(file);
}

/** Makes an input in the temporary folder, for the length of `work`. */
export async function withRecordFiles<Result>(
  records: number,
  work: (files: RecordFiles) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'bitonic-records-'));
  const files = { input: join(folder, 'in.bin'), output: join(folder, 'out.bin'), records };
  const seed = testSeed();
  try {
    inBatches(files.input, 'w', records, (file, words, first) => {
      for (let at = 0, index = first; at < words.length; at += RECORD_WORDS, index++) {
        const hashed = hash(index, seed);
        words[at] = index;
        for (let word = 1; word < RECORD_WORDS; word++) words[at + word] = wordOf(hashed, word);
      }
      writeFileSync(file, words);
    });
    return await work(files);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Throws unless the output is the input in stable order: as many records, all intact, rising by key and then index. */
export function assertSortedRecords({ output, records }: RecordFiles): void {
  if (statSync(output).size !== records * RECORD_BYTES) throw new Error('The output has the wrong length.');
  const seed = testSeed();
  const previous = Float64Array.of(-1, -1);
  inBatches(output, 'r', records, (file, words, first) => {
    readSync(file, words);
    for (let at = 0; at < words.length; at += RECORD_WORDS) {
      const index = words[at];
      const key = words[at + KEY_WORD];
      const hashed = hash(index, seed);
      let right = index < records && (key > previous[0] || (key === previous[0] && index > previous[1]));
      for (let word = 1; word < RECORD_WORDS; word++) right &&= words[at + word] === wordOf(hashed, word);
      if (!right) throw new Error(`Record ${first + at / RECORD_WORDS} of the output is damaged or out of order.`);
      previous[0] = key;
      previous[1] = index;
    }
  });
}

/** Runs the command under MPICH, and resolves to its closing line. */
export function runCommand(ranks: number, { input, output }: RecordFiles): Promise<string> {
  const [launcher, ...words] = mpiLauncher('mpich', ranks);
  const flags = ['--type', 'u32', '--record', `${RECORD_BYTES}`, '--offset', `${4 * KEY_WORD}`];
  return runProgram(launcher, [...words, process.execPath, COMMAND, input, output, ...flags]);
}
