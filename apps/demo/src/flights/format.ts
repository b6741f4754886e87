// The packed flights: each column end to end, then the airports' codes, all gzipped.

export const FLIGHT_COUNT = 1_000_000;
export const CODE_LENGTH = 3;
const MOST_AIRPORTS = 256;
export const PACKED_BYTES: number = 10 * FLIGHT_COUNT + CODE_LENGTH * MOST_AIRPORTS;

export interface Flights {
  /** The departure, in minutes from 1970 by the local clock. */
  readonly date: Uint32Array;
  /** In minutes. */
  readonly delay: Int16Array;
  /** In miles. */
  readonly distance: Uint16Array;
  /** Airports are numbered in the order of their codes, so the numbers sort as the codes do. */
  readonly origin: Uint8Array;
  readonly destination: Uint8Array;
  /** The codes in ASCII, end to end. */
  readonly airports: Uint8Array;
}

export type ColumnName = Exclude<keyof Flights, 'airports'>;

export function flightsIn(buffer: ArrayBuffer): Flights {
  if (buffer.byteLength !== PACKED_BYTES) {
    throw new RangeError(`The flights take ${PACKED_BYTES} bytes, but ${buffer.byteLength} came; reload the page.`);
  }
  return {
    date: new Uint32Array(buffer, 0, FLIGHT_COUNT),
    delay: new Int16Array(buffer, 4 * FLIGHT_COUNT, FLIGHT_COUNT),
    distance: new Uint16Array(buffer, 6 * FLIGHT_COUNT, FLIGHT_COUNT),
    origin: new Uint8Array(buffer, 8 * FLIGHT_COUNT, FLIGHT_COUNT),
    destination: new Uint8Array(buffer, 9 * FLIGHT_COUNT, FLIGHT_COUNT),
    airports: new Uint8Array(buffer, 10 * FLIGHT_COUNT),
  };
}
