import type { KeyArray } from '@bitonic/keys';
import type { Columns } from '../columns.ts';
import { boundsOf } from '../numbers.ts';
import { type Agreement, agree, propose } from './agreement.ts';
import { modelOf } from './auto/calibrate.ts';
import { chooseStrategy } from './auto/predict.ts';
import { bitonicSort } from './bitonic/bitonic-sort.ts';
import { geometryOf } from './bitonic/geometry.ts';
import { checkCommunicator, closingOnFailure, inTurn } from './communication/collectives.ts';
import type { Communicator } from './communication/communicator.ts';
import { Link } from './communication/link.ts';
import type { ItemKind } from './items/item-kind.ts';
import { keyItems } from './items/key-items.ts';
import { pairItems } from './items/pair-items.ts';
import { TileMerger } from './items/tile-merger.ts';
import { checkRankLengths } from './limits.ts';
import type { ConcreteStrategy, ParallelOptions, ParallelResult } from './options.ts';
import { sampleSort } from './sample/sample-sort.ts';

/** What every rank derives from the agreed settings. */
interface Plan extends Agreement {
  readonly kind: ItemKind;
  readonly strategy: ConcreteStrategy;
}

async function planSort(comm: Communicator, { settings, counts }: Agreement): Promise<Plan> {
  const { keyType, valueType, descending } = settings;
  const total = boundsOf(counts)[comm.size];
  const kind = valueType ? pairItems(keyType, valueType, descending, total) : keyItems(keyType, descending);
  let { strategy } = settings;
  if (strategy === 'auto' && comm.size === 1) strategy = 'sample';
  if (strategy === 'auto') strategy = chooseStrategy(counts, settings.model ?? (await modelOf(comm)), kind.bytes);
  return { settings, counts, kind, strategy };
}

/** Throws if some rank would hold more than it can. All ranks have the same plan, so all throw alike. */
function checkCapacity({ settings, counts, kind, strategy }: Plan): void {
  const what = `${settings.keyType} keys${settings.valueType ? ` with ${settings.valueType} values` : ''}`;
  checkRankLengths(counts, kind.maxLength, what);
  if (counts.length === 1 || strategy === 'sample') return;
  const { capacity } = geometryOf(counts, strategy, settings.packing === 'fused');
  if (capacity <= kind.maxLength) return;
  throw new RangeError(
    `A rank takes at most ${kind.maxLength} ${what}, and '${strategy}' pads to ${capacity}; use more ranks, or 'sample'.`,
  );
}

async function runSort(comm: Communicator, rows: Columns, { settings, counts, kind, strategy }: Plan) {
  const link = new Link(comm, settings.messages === 'short');
  const sort = { link, kind, merger: new TileMerger(kind, link), rows, counts };
  // On one rank every strategy is the local sort with which sample sort starts.
  const [keys, values] = await (comm.size === 1 || strategy === 'sample'
    ? sampleSort(sort)
    : bitonicSort(sort, strategy, settings.packing === 'fused'));
  const clamped = rows[0][Symbol.toStringTag] === 'Uint8ClampedArray';
  return { keys: clamped ? new Uint8ClampedArray(keys.buffer) : keys, values, strategy, stats: link.stats };
}

/**
 * Sorts the keys of all ranks as one array, in rank order. Every rank must call it, and gets back as many keys as it
 * gave, in new arrays. Calls on one communicator run in the order made; leave the input alone until the call settles.
 *
 * If any rank's arguments are wrong or too long, or the ranks disagree, all reject with the same TypeError or
 * RangeError and the communicator stays usable. Any other failure closes it, and the ranks that still need this one
 * reject with a `SortError`.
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
    const plan = await closingOnFailure(comm, () => planSort(comm, agreement));
    checkCapacity(plan);
    const rows = options?.values ? [keys, options.values] : [keys];
    return (await closingOnFailure(comm, () => runSort(comm, rows, plan))) as ParallelResult<Keys, Values>;
  });
}
