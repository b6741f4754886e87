import { bytesOf } from '../../bytes.ts';
import { type Columns, rowsOf } from '../../columns.ts';
import type { Link, LongMessage } from '../communication/link.ts';

/** A division of the rows of the whole array among ranks: part `i` is rows `bounds[i]` up to `bounds[i + 1]`. */
export interface Distribution {
  readonly bounds: readonly number[];
  rankOf(part: number): number;
  /** The rows of a part on this rank. */
  rowsOf(part: number): Columns;
}

/** Copies the rows from one distribution to another. It is a remap only if some row changes rank. */
export async function redistribute(link: Link, from: Distribution, to: Distribution): Promise<void> {
  const sends: LongMessage[] = [];
  const receives: LongMessage[] = [];
  let crosses = false;
  for (let source = 0, target = 0; source < from.bounds.length - 1 && target < to.bounds.length - 1; ) {
    const start = Math.max(from.bounds[source], to.bounds[target]);
    const end = Math.min(from.bounds[source + 1], to.bounds[target + 1]);
    const messages = ({ bounds, rowsOf: rowsOfPart }: Distribution, part: number, peer: number) =>
      rowsOf(rowsOfPart(part), start - bounds[part], end - bounds[part]).map((column, index) => ({
        peer,
        bytes: bytesOf(column),
        itemBytes: column.BYTES_PER_ELEMENT,
        valuesOnly: index > 0,
      }));
    if (end > start) {
      const [sender, receiver] = [from.rankOf(source), to.rankOf(target)];
      crosses ||= sender !== receiver;
      if (sender === link.rank) sends.push(...messages(from, source, receiver));
      if (receiver === link.rank) receives.push(...messages(to, target, sender));
    }
    if (from.bounds[source + 1] === end) source++;
    else target++;
  }
  if (crosses) await link.remap(sends, receives);
  else link.keep(sends, receives);
}
