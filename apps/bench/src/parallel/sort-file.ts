// The `bitonic-sort` command against the script that a user would otherwise write.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { race, type Settings, settle, type Table, timed, wants } from '../harness/index.ts';
import {
  assertSortedRecords,
  KEY_WORD,
  RECORD_BYTES,
  RECORD_WORDS,
  type RecordFiles,
  runCommand,
  withRecordFiles,
} from './record-file.ts';

/** The usual way to order records by the built-in sort. */
function orderByComparator(keys: Uint32Array): Uint32Array {
  return keys.map((_, index) => index).sort((a, b) => keys[a] - keys[b]);
}

/** The fastest way, which needs keys of at most 32 bits: each goes above its index in a 64-bit integer. */
function orderByPacking(keys: Uint32Array): Uint32Array {
  const packed = new Uint32Array(2 * keys.length);
  for (let i = 0; i < keys.length; i++) {
    packed[2 * i] = i;
    packed[2 * i + 1] = keys[i];
  }
  new BigUint64Array(packed.buffer).sort();
  return keys.map((_, i) => packed[2 * i]);
}

function sortWithBuiltIn({ input, output, records }: RecordFiles, orderOf: (keys: Uint32Array) => Uint32Array): void {
  const { buffer, byteOffset } = readFileSync(input);
  const words = new Uint32Array(buffer, byteOffset, records * RECORD_WORDS);
  const order = orderOf(new Uint32Array(records).map((_, i) => words[i * RECORD_WORDS + KEY_WORD]));
  const sorted = new Uint32Array(words.length);
  for (let i = 0, at = 0; i < records; i++) {
    for (let from = order[i] * RECORD_WORDS, word = 0; word < RECORD_WORDS; word++) sorted[at++] = words[from + word];
  }
  writeFileSync(output, sorted, { flush: true });
}

export async function raceFileSort(settings: Settings): Promise<Table[]> {
  const records = settings.quick ? 10_000 : 10_000_000;
  const label = `file of ${(records * RECORD_BYTES) / 1e6} MB`;
  if (!wants(settings, label)) return [];
  const ms = await withRecordFiles(records, (files) => {
    const contender = (sort: () => unknown) => async () => {
      rmSync(files.output, { force: true });
      await settle();
      return timed(sort, () => assertSortedRecords(files));
    };
    // A round takes many seconds, and starts new processes that no warm-up would help.
    return race({ quick: true, rounds: settings.rounds ?? (settings.quick ? 1 : 2) }, label, {
      'built-in with a comparator': contender(() => sortWithBuiltIn(files, orderByComparator)),
      'built-in on packed keys': contender(() => sortWithBuiltIn(files, orderByPacking)),
      'bitonic-sort on 1 rank': contender(() => runCommand(1, files)),
      'bitonic-sort on 2 ranks': contender(() => runCommand(2, files)),
    });
  });
  const rivals = [ms['built-in with a comparator'], ms['built-in on packed keys']];
  return [
    {
      id: 'file',
      title: `Sorting a ${label}: 100-byte records with 32-bit keys`,
      note:
        'Each reads the input from the page cache, sorts stably, writes, and flushes to the disk. The command also ' +
        'starts Node and MPICH, which the built-in sorts are spared. Packing puts each key and its index in one 64-bit ' +
        'integer, so it cannot take wider keys.',
      columns: ['Sort', 'Time (s)', 'Over the comparator (×)', 'Over packed keys (×)'],
      rows: Object.entries(ms).map(([name, time]) => [name, time / 1000, ...rivals.map((rival) => rival / time)]),
    },
  ];
}
