import { readFileSync, writeFileSync } from 'node:fs';
import { orderBy } from '@bitonic/sort';
import { type Cell, median, type Suite, settle, timed } from '../harness/index.ts';
import { BY_ROUTE, compareRoutes, type Flight, readFlightRows } from '../rows/data.ts';
import { assertAtMost, MIB } from './memory.ts';

/** The documented bytes a row for three short columns, the result included, and the workspace that is kept. */
const BYTES_PER_ROW = 64;
const FIXED_MIB = 32;
const RUNS = 3;

function verify(ordered: Flight[], count: number): void {
  const seen = new Uint8Array(count);
  for (const [i, flight] of ordered.entries()) {
    seen[flight.distance] = 1;
    const sign = i === 0 ? -1 : compareRoutes(ordered[i - 1], flight) || ordered[i - 1].distance - flight.distance;
    if (sign >= 0) throw new Error(`row ${i} is out of order`);
  }
  if (ordered.length !== count || seen.includes(0)) throw new Error('the rows are not those of the input');
}

export const scaleRows: Suite = {
  name: 'scale-rows',
  groups: ['scale'],
  summary: 'time and peak memory a row of orderBy, up to ten million flights',
  async run({ quick }) {
    const real = await readFlightRows(100_000);
    const flights: Flight[] = [];
    const rows: Cell[][] = [];
    for (const count of quick ? [1e6] : [1e6, 1e7]) {
      // The distance, which is no criterion, numbers the copies.
      for (let row = flights.length; row < count; row++) flights.push({ ...real[row % real.length], distance: row });
      const times: number[] = [];
      let peak = 0;
      for (let run = 0; run < RUNS; run++) {
        await settle();
        // Linux restarts its count of the peak here.
        writeFileSync('/proc/self/clear_refs', '5');
        const resident = process.memoryUsage.rss();
        const attempt = timed(
          () => orderBy(flights, BY_ROUTE),
          (ordered) => {
            const peakKiB = Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
            peak = Math.max(peak, 1024 * peakKiB - resident);
            verify(ordered, count);
          },
        );
        times.push(await attempt());
      }
      assertAtMost(`orderBy, ${count} rows: the peak (MiB)`, peak / MIB, (BYTES_PER_ROW * count) / MIB + FIXED_MIB);
      rows.push([count, (median(times) * 1e6) / count, peak / count]);
    }
    const title = 'orderBy: copies of real flights by origin, destination and falling delay';
    const note = `The median time and the highest peak of ${RUNS} runs, the result included.`;
    return [{ id: 'scale-rows', title, note, columns: ['Rows', 'Time (ns a row)', 'Peak (bytes a row)'], rows }];
  },
};
