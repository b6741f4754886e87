// Slot numbering: a bit that enters the processor number takes the place of one that leaves it. No other bit moves,
// so every processor keeps its share at every remap.
import { without } from './bit-lists.ts';
import type { Schedule } from './schedules.ts';

/**
 * Renumbers the processors of every layout by slots, so that the sorted blocks end in processor order. Where it finds
 * no way to start in that order too, it permutes the starting blocks, which is free: they are not sorted yet.
 */
export function numberBySlots({ start, windows }: Schedule): Schedule {
  const rows = [[...start.processorBits]];
  for (const { layout } of windows) {
    const before = rows[rows.length - 1];
    const entering = without(layout.processorBits, before);
    const leaving = without(before, layout.processorBits);
    rows.push(before.map((bit) => entering[leaving.indexOf(bit)] ?? bit));
  }

  const last = rows[rows.length - 1];
  const exchangeSlots = (a: number, b: number, fromRow: number) => {
    for (const row of rows.slice(fromRow)) [row[a], row[b]] = [row[b], row[a]];
  };
  /** The latest remap that refills both slots. From there on they can be exchanged at no cost. */
  const meeting = (a: number, b: number) =>
    rows.findLastIndex((row, i) => i > 0 && row[a] !== rows[i - 1][a] && row[b] !== rows[i - 1][b]);

  // The last bit to leave the processor number has the fewest meetings, so it chooses first.
  for (let slot = last.length - 1; slot > 0; slot--) {
    const holder = last.indexOf(start.processorBits[slot]);
    if (holder !== slot) exchangeSlots(slot, holder, Math.max(0, meeting(slot, holder)));
  }
  return {
    start: { ...start, processorBits: rows[0] },
    windows: windows.map(({ layout, steps }, i) => ({ layout: { ...layout, processorBits: rows[i + 1] }, steps })),
  };
}
