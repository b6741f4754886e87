// Packs the first million rows of vega-datasets' flights for the table. A browser then needs no Parquet reader.
import { mkdir, rename, stat, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { decompress } from 'fzstd';
import { asyncBufferFromFile, parquetRead } from 'hyparquet';
import { type ColumnName, FLIGHT_COUNT, flightsIn, PACKED_BYTES } from '../src/flights/format.ts';

const SOURCE = join(dirname(createRequire(import.meta.url).resolve('vega-datasets')), '../data/flights-3m.parquet');
/** Not named .gz, which some servers would unpack on the way. */
const OUTPUT = join(import.meta.dirname, '../generated/flights.bin');
const INPUTS = [SOURCE, import.meta.filename, join(import.meta.dirname, '../src/flights/format.ts')];

async function isFresh(): Promise<boolean> {
  const [output, ...inputs] = await Promise.all([OUTPUT, ...INPUTS].map((path) => stat(path).catch(() => undefined)));
  return inputs.every((input) => input && output && input.mtimeMs < output.mtimeMs);
}

async function readColumns(): Promise<Record<ColumnName, unknown[]>> {
  const columns: Record<ColumnName, unknown[]> = { date: [], delay: [], distance: [], origin: [], destination: [] };
  for (const column of Object.values(columns)) column.length = FLIGHT_COUNT;
  await parquetRead({
    file: await asyncBufferFromFile(SOURCE),
    rowEnd: FLIGHT_COUNT,
    compressors: { ZSTD: (bytes) => decompress(bytes) },
    onChunk({ columnName, columnData, rowStart, rowEnd }) {
      const column = columns[columnName as ColumnName];
      for (let row = rowStart; row < Math.min(rowEnd, FLIGHT_COUNT); row++) column[row] = columnData[row - rowStart];
    },
  });
  return columns;
}

export async function packFlights(): Promise<void> {
  if (await isFresh()) return;
  const { date, delay, distance, origin, destination } = await readColumns();
  const codes = [...new Set(origin.concat(destination))].sort();
  const numbers = new Map(codes.map((code, number) => [code, number]));

  const packed = new ArrayBuffer(PACKED_BYTES);
  const flights = flightsIn(packed);
  flights.airports.set(Buffer.from(codes.join('')));
  for (let row = 0; row < FLIGHT_COUNT; row++) {
    flights.date[row] = Number(date[row]) / 60_000;
    flights.delay[row] = Number(delay[row]);
    flights.distance[row] = Number(distance[row]);
    flights.origin[row] = Number(numbers.get(origin[row]));
    flights.destination[row] = Number(numbers.get(destination[row]));
  }

  await mkdir(dirname(OUTPUT), { recursive: true });
  // An interrupted build must not leave half a file that looks fresh.
  await writeFile(`${OUTPUT}.part`, gzipSync(packed));
  await rename(`${OUTPUT}.part`, OUTPUT);
}
