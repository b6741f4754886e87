// The parts of apache-arrow's objects that are read, and the numbers that the Arrow format gives its types.

export const ARROW = {
  dictionary: -1,
  null: 1,
  int: 2,
  float: 3,
  utf8: 5,
  bool: 6,
  decimal: 7,
  date: 8,
  time: 9,
  timestamp: 10,
  duration: 18,
  largeUtf8: 20,
} as const;

export interface ArrowType {
  readonly typeId: number;
  /** Of integers, decimals and times. */
  readonly bitWidth?: number;
  /** Of integers. */
  readonly isSigned?: boolean;
  /** Of floats: 0, 1 or 2, for 16, 32 or 64 bits. */
  readonly precision?: number;
  /** Of dates: 0 for days in 32 bits, and 1 for milliseconds in 64. */
  readonly unit?: number;
  /** Of dictionaries: the types of their values and of their indices. */
  readonly dictionary?: ArrowType;
  readonly indices?: ArrowType;
}

/** One chunk of a column. In a slice, `values` and `valueOffsets` start at its first row, but bitmaps at `offset`. */
export interface Chunk {
  readonly length: number;
  readonly offset: number;
  readonly nullCount: number;
  readonly nullBitmap: Uint8Array;
  readonly values: Uint8Array;
  readonly valueOffsets: Int32Array | BigInt64Array;
  readonly dictionary?: Vector;
}

export interface Vector {
  readonly length: number;
  readonly type: ArrowType;
  readonly data: readonly Chunk[];
}

/** The bit of a chunk's row in one of its bitmaps. */
export function bitAt(bitmap: Uint8Array, { offset }: Chunk, row: number): number {
  return (bitmap[(offset + row) >>> 3] >> ((offset + row) & 7)) & 1;
}
