// The phases of `bitonic-sort`: check, read, sort, write, rename. Rank r reads the r-th slice of the input, and writes
// the same slice of the output.
import { viewKeys } from '@bitonic/keys';
import { type Communicator, parallelSort } from '@bitonic/parallel';
import { evenBounds, maxRankKeys, maxRankRecords, parallelSortRecords } from '@bitonic/parallel/internal';
import type { SortRequest } from './arguments.ts';
import { readableBytes, readSlice, trying, withFile, writeSlice } from './files.ts';
import { commitOutput, prepareOutput, removeAtExit } from './output.ts';
import { onFirstRank, SharedFailure, together } from './together.ts';

/** What a finished sort reports. */
export interface Summary {
  readonly records: number;
  readonly strategy: string;
  /** The most memory that any rank had resident. */
  readonly peakBytes: number;
}

/** The count of records in the input. Throws unless they are whole, and so few that `ranks` can hold them. */
function countRecords({ input, bare, format }: SortRequest, ranks: number): number {
  const bytes = readableBytes(input);
  const what = `${format.recordBytes}-byte ${bare ? 'keys' : 'records'}`;
  const records = bytes / format.recordBytes;
  if (!Number.isInteger(records)) throw new Error(`${input} must be a file of whole ${what}; it has ${bytes} bytes.`);
  const limit = bare ? maxRankKeys(format.keyType) : maxRankRecords(format.recordBytes, format.keyType);
  const needed = Math.ceil(records / limit);
  if (needed <= ranks) return records;
  throw new Error(
    `A rank takes at most ${limit} ${what}, and ${input} has ${records}; use more ranks, ${needed} or more.`,
  );
}

/** The count of records, once all ranks are seen to have the same arguments and an input of the same length. */
async function agreeOnInput(comm: Communicator, request: SortRequest): Promise<number> {
  const views = await together(comm, () => ({ request, records: countRecords(request, comm.size) }));
  const odd = views.findIndex((view) => JSON.stringify(view) !== JSON.stringify(views[0]));
  if (odd < 0) return views[0].records;
  throw new SharedFailure(
    `Ranks 0 and ${odd} differ in their arguments or in the length of ${request.input}. All must see the same file.`,
  );
}

async function sortSlice(comm: Communicator, slice: Uint8Array, bounds: number[], request: SortRequest) {
  const { bare, format, descending, strategy } = request;
  const counts = bounds.slice(1).map((end, rank) => end - bounds[rank]);
  if (!bare) return { sorted: await parallelSortRecords(comm, slice, counts, format, descending), strategy: 'sample' };
  const keys = viewKeys(format.keyType, slice.buffer, 0, counts[comm.rank]);
  const result = await parallelSort(comm, keys, { descending, strategy }).catch((error) => {
    // All ranks get the same RangeError, if the padding of a bitonic strategy does not fit.
    throw error instanceof RangeError ? new SharedFailure(error.message) : error;
  });
  return { sorted: new Uint8Array(result.keys.buffer), strategy: result.strategy };
}

/**
 * Every rank must call it.
 * @param progress Is told of each phase as it starts.
 */
export async function sortFile(
  comm: Communicator,
  request: SortRequest,
  progress: (phase: string) => void,
): Promise<Summary> {
  const { input, format } = request;
  const writing = `write ${request.output}`;
  const records = await agreeOnInput(comm, request);
  const bytes = records * format.recordBytes;
  const bounds = evenBounds(records, comm.size);
  const [start, end] = [comm.rank, comm.rank + 1].map((rank) => bounds[rank] * format.recordBytes);

  const output = await onFirstRank(comm, () => trying(writing, () => prepareOutput(request.output, bytes)));
  removeAtExit(output.partial);
  await together(comm, () =>
    trying(`${writing}, which all ranks must see`, () => withFile(output.partial, 'r+', () => {})),
  );

  progress(`Reading ${bytes} bytes from ${input}`);
  let slice: Uint8Array = new Uint8Array(0);
  await together(comm, () => {
    slice = trying(`read ${input}`, () => readSlice(input, start, end - start));
  });

  progress('Sorting');
  const { sorted, strategy } = await sortSlice(comm, slice, bounds, request);

  progress(`Writing ${request.output}`);
  const peaks = await together(comm, () => {
    trying(writing, () => writeSlice(output.partial, start, sorted));
    return 1024 * process.resourceUsage().maxRSS;
  });
  await onFirstRank(comm, () => trying(writing, () => commitOutput(output)));
  return { records, strategy, peakBytes: Math.max(...peaks) };
}
