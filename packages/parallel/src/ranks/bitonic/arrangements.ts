// A processor keeps its blocks in one of three arrangements, and these maps lead between them:
//
//   local order    by local address, as in the plan. It is never stored, except at the end.
//   line order     the lines of a local sort end to end, each ascending. A descending line is only read backwards.
//   message order  the messages of a remap end to end.
import { type LocalSort, type Remap, sortDescends } from '@bitonic/layout';
import { listOf } from '../../numbers.ts';
import { chain, collecting, type IndexMap, mapOf, spreading } from './index-map.ts';

/** The bits of a local address, those in `mask` first. */
function maskFirst(bits: number, mask: number): number[] {
  return listOf(bits, (bit) => bit).sort((a, b) => ((mask >> b) & 1) - ((mask >> a) & 1));
}

const lineMask = ({ length, stride }: LocalSort) => (length - 1) * stride;

/** Flips the `mask` bits of local addresses in descending lines. It is its own inverse. */
function turning(bits: number, sort: LocalSort, processor: number, mask: number): IndexMap {
  return mapOf(bits, (local) => (sortDescends(sort, processor, local) ? local ^ mask : local));
}

export function linesToLocal(bits: number, sort: LocalSort, processor: number): IndexMap {
  return chain(spreading(maskFirst(bits, lineMask(sort))), turning(bits, sort, processor, lineMask(sort)));
}

export function localToLines(bits: number, sort: LocalSort, processor: number): IndexMap {
  return chain(turning(bits, sort, processor, lineMask(sort)), collecting(maskFirst(bits, lineMask(sort))));
}

/** @param runsOf The sort before the remap, if each message is one of its runs and is to be sent ascending. */
export function localToMessages(bits: number, remap: Remap, processor: number, runsOf?: LocalSort): IndexMap {
  const staying = (2 ** bits - 1) ^ remap.packMask;
  const packing = collecting(maskFirst(bits, staying));
  return runsOf ? chain(turning(bits, runsOf, processor, staying), packing) : packing;
}

export function messagesToLocal(bits: number, remap: Remap): IndexMap {
  return spreading(maskFirst(bits, ~remap.unpackMask));
}

/** Whether each line of the first sort after a remap is made of whole messages that are sorted runs. */
export function mergesMessages({ runStage, sorts: [first], unpackMask, layout }: Remap): boolean {
  const all = 2 ** layout.localBits.length - 1;
  return runStage !== null && first.stride === 1 && (lineMask(first) | unpackMask) === all;
}
