// United States flights of 2001, from the Bureau of Transportation Statistics by way of vega-datasets.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Keys } from '@bitonic/testkit';
import { tableFromIPC } from '@uwdata/flechette';
import { loadPolars } from './peers.ts';

export const dataFile = (name: string) =>
  fileURLToPath(new URL(`../data/${name}`, import.meta.resolve('vega-datasets')));

/** 200,000 flights: delay and distance as Int16, and the time of day as Float32. */
export function readFlights(): Record<string, Keys> {
  return tableFromIPC(readFileSync(dataFile('flights-200k.arrow'))).toColumns() as Record<string, Keys>;
}

/** Three million flights, in the types that a program would load them as. They are stored in order of date. */
export async function readAllFlights(): Promise<Record<string, Keys>> {
  const polars = await loadPolars();
  const frame = polars.readParquet(dataFile('flights-3m.parquet'));
  return {
    delay: frame.getColumn('delay').cast(polars.Int32).toTypedArray(),
    distance: frame.getColumn('distance').cast(polars.Float32).toTypedArray(),
    date: frame.getColumn('date').cast(polars.Int64).cast(polars.Float64).toTypedArray(),
  };
}
