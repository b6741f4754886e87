import { ok } from 'node:assert';
import type { Suite } from '../harness/index.ts';
import { assertSortedRecords, RECORD_BYTES, runCommand, withRecordFiles } from '../parallel/record-file.ts';

const MIB = 2 ** 20;
const RANKS = 2;
/** The file is past 2^32 bytes, and each rank's slice past 2^31. */
const RECORDS = 43_000_000;
/** The documented memory of a rank is twice its slice, and this many bytes for each record. */
const BYTES_PER_RECORD = 50;
/** Node and MPI themselves. */
const FIXED_MIB = 128;

export const largeFile: Suite = {
  name: 'large-file',
  groups: [],
  summary: 'the bitonic-sort command on more than 4 GiB; it needs 10 GiB of memory, and 9 GB in the temporary folder',
  run: ({ quick }) =>
    withRecordFiles(quick ? RECORDS / 100 : RECORDS, async (files) => {
      const line = await runCommand(RANKS, files);
      assertSortedRecords(files);
      const [seconds, peak] = [/([\d.]+) seconds/, /(\d+) MiB/].map((figure) => Number(figure.exec(line)?.[1]));
      const share = files.records / RANKS;
      const bound = (share * (2 * RECORD_BYTES + BYTES_PER_RECORD)) / MIB + FIXED_MIB;
      ok(peak <= bound, `A rank used more than ${Math.round(bound)} MiB: ${line}`);
      const sliceMib = (share * RECORD_BYTES) / MIB;
      return [
        {
          id: 'large-file',
          title: `bitonic-sort of 100-byte records on ${RANKS} MPICH ranks`,
          note: 'Every record of the output was intact and in stable order.',
          columns: ['Records', 'File (GiB)', 'Time (s)', "A rank's peak memory (MiB)", 'Over its slice (×)'],
          rows: [[files.records, (RANKS * sliceMib) / 1024, seconds, peak, peak / sliceMib]],
        },
      ];
    }),
};
