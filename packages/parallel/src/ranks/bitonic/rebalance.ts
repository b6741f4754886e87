import { bytesOf } from '../../bytes.ts';
import { type Columns, rowsOf } from '../../columns.ts';
import type { Link, Parcel } from '../communication/link.ts';

/** One way of dealing out the rows of the whole array: part `i` is rows `bounds[i]` up to `bounds[i + 1]`. */
export interface Dealing {
  readonly bounds: readonly number[];
  rankOf(part: number): number;
  /** The rows of a part on this rank. */
  rowsOf(part: number): Columns;
}

/** Copies the rows from one dealing to another. It is a remap only if some row changes rank. */
export async function rebalance(link: Link, from: Dealing, to: Dealing): Promise<void> {
  const sends: Parcel[] = [];
  const receives: Parcel[] = [];
  let crosses = false;
  for (let giver = 0, taker = 0; giver < from.bounds.length - 1 && taker < to.bounds.length - 1; ) {
    const start = Math.max(from.bounds[giver], to.bounds[taker]);
    const end = Math.min(from.bounds[giver + 1], to.bounds[taker + 1]);
    const parcels = ({ bounds, rowsOf: rowsOfPart }: Dealing, part: number, peer: number) =>
      rowsOf(rowsOfPart(part), start - bounds[part], end - bounds[part]).map((column, index) => ({
        peer,
        bytes: bytesOf(column),
        itemBytes: column.BYTES_PER_ELEMENT,
        valuesOnly: index > 0,
      }));
    if (end > start) {
      const [sender, receiver] = [from.rankOf(giver), to.rankOf(taker)];
      crosses ||= sender !== receiver;
      if (sender === link.rank) sends.push(...parcels(from, giver, receiver));
      if (receiver === link.rank) receives.push(...parcels(to, taker, sender));
    }
    if (from.bounds[giver + 1] === end) giver++;
    else taker++;
  }
  if (crosses) await link.remap(sends, receives);
  else link.keep(sends, receives);
}
