import type { KeyArray } from '@bitonic/keys';
import type { Columns } from '../columns.ts';
import { boundsOf } from '../numbers.ts';
import { type Agreement, agree, propose } from './agreement.ts';
import { modelOf } from './auto/calibrate.ts';
import { chooseStrategy } from './auto/predict.ts';
import { bitonicSort } from './bitonic/bitonic-sort.ts';
import { checkCommunicator, closingOnFailure, inTurn } from './communication/collectives.ts';
import type { Communicator } from './communication/communicator.ts';
import { Link } from './communication/link.ts';
import { keyItems } from './items/key-items.ts';
import { TileMerger } from './items/merge-tiles.ts';
import { recordItems } from './items/record-items.ts';
import type { ParallelOptions, ParallelResult } from './options.ts';
import { sampleSort } from './sample/sample-sort.ts';

async function sortAgreed(comm: Communicator, rows: Columns, { settings, counts }: Agreement) {
  const { keyType, valueType, descending } = settings;
  const total = boundsOf(counts)[comm.size];
  const kind = valueType ? recordItems(keyType, valueType, descending, total) : keyItems(keyType, descending);
  const alone = comm.size === 1;
  let { strategy } = settings;
  if (strategy === 'auto') {
    strategy = alone ? 'sample' : chooseStrategy(counts, settings.model ?? (await modelOf(comm)), kind.bytes);
  }

  const link = new Link(comm, settings.messages === 'short');
  const sort = { link, kind, merger: new TileMerger(kind, link), rows, counts };
  // On one rank every strategy is the local sort with which sample sort starts.
  const [keys, values] = await (alone || strategy === 'sample'
    ? sampleSort(sort)
    : bitonicSort(sort, strategy, settings.packing === 'fused'));
  const clamped = rows[0][Symbol.toStringTag] === 'Uint8ClampedArray';
  return { keys: clamped ? new Uint8ClampedArray(keys.buffer) : keys, values, strategy, stats: link.stats };
}

/**
 * Sorts the keys of all ranks as one array, in rank order. Every rank must call it, and gets back as many keys as it
 * gave, in new arrays. Calls on one communicator run in the order made; leave the input alone until the call settles.
 *
 * If any rank's arguments are wrong, or the ranks disagree, all reject with the same TypeError or RangeError and the
 * communicator stays usable. Any other failure closes it, and the ranks that still need this one reject with a
 * `SortError`.
 */
export async function parallelSort<Keys extends KeyArray, Values extends KeyArray | undefined = undefined>(
  comm: Communicator,
  keys: Keys,
  options?: ParallelOptions<Values>,
): Promise<ParallelResult<Keys, Values>> {
  checkCommunicator(comm);
  return inTurn(comm, async () => {
    const proposal = propose(keys, options);
    const agreement = await closingOnFailure(comm, () => agree(comm, proposal));
    if (agreement instanceof Error) throw agreement;
    const rows = options?.values ? [keys, options.values] : [keys];
    return (await closingOnFailure(comm, () => sortAgreed(comm, rows, agreement))) as ParallelResult<Keys, Values>;
  });
}
