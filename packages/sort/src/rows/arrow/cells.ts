// Reads the buffers of an Arrow column into `Cells`.
import { createKeys, type KeyArray, type KeyType, keyBytes, viewKeys } from '@bitonic/keys';
import { inSlices, type Pause, type Steps } from '@bitonic/wasm/internal';
import { NULL } from '../cells.ts';
import { type Cells, gatherCells } from '../column.ts';
import { ARROW, type ArrowType, bitAt, type Chunk } from './layout.ts';
import { Utf8Reader } from './utf8.ts';

type Chunks = readonly Chunk[];

export function canRead({ typeId, dictionary }: ArrowType): boolean {
  return typeId === ARROW.dictionary && dictionary
    ? canRead(dictionary)
    : Object.values<number>(ARROW).includes(typeId);
}

export function* readChunks(type: ArrowType, chunks: Chunks, pause: Pause): Steps<Cells> {
  if (type.typeId === ARROW.null) return { kinds: new Uint8Array(rowCount(chunks)).fill(NULL), numbers: [] };
  // A column has one kind beside null, so it does not matter which: 0 stands for it.
  const kinds = chunks.some(({ nullCount }) => nullCount > 0) ? new Uint8Array(rowCount(chunks)) : undefined;
  if (kinds) {
    yield* eachSlice(chunks, pause, (chunk, start, end, first) => {
      if (chunk.nullCount === 0) return;
      for (let row = start; row < end; row++) kinds[first + row] = bitAt(chunk.nullBitmap, chunk, row) ? 0 : NULL;
    });
  }
  switch (type.typeId) {
    case ARROW.dictionary:
      return yield* readDictionary(type, chunks, kinds, pause);
    case ARROW.utf8:
    case ARROW.largeUtf8: {
      const reader = new Utf8Reader(rowCount(chunks), kinds);
      yield* eachSlice(chunks, pause, (chunk, start, end, first) => reader.read(chunk, start, end, first));
      return { kinds, numbers: [], text: reader };
    }
    case ARROW.bool:
      return { kinds, numbers: [yield* readBooleans(chunks, kinds, pause)] };
    default:
      return { kinds, numbers: yield* readNumbers(type, chunks, kinds, pause) };
  }
}

function rowCount(chunks: Chunks): number {
  return chunks.reduce((count, { length }) => count + length, 0);
}

/** Calls `work` on slices of each chunk. `first` is the chunk's first row in the column. */
function* eachSlice(
  chunks: Chunks,
  pause: Pause,
  work: (chunk: Chunk, start: number, end: number, first: number) => void,
): Steps<void> {
  const total = rowCount(chunks);
  let first = 0;
  for (const chunk of chunks) {
    const { length } = chunk;
    const pauseInChunk: Pause = pause && ((share = 0) => pause((first + Math.round(share * length)) / total));
    yield* inSlices(length, pauseInChunk, (start, end) => work(chunk, start, end, first));
    first += length;
  }
}

function* readBooleans(chunks: Chunks, kinds: Uint8Array | undefined, pause: Pause): Steps<Uint8Array> {
  const values = new Uint8Array(rowCount(chunks));
  yield* eachSlice(chunks, pause, (chunk, start, end, first) => {
    for (let row = start; row < end; row++) {
      if (kinds?.[first + row] !== NULL) values[first + row] = bitAt(chunk.values, chunk, row);
    }
  });
  return values;
}

function bytesPerValue({ typeId, bitWidth = 64, precision = 2, unit }: ArrowType): number {
  if (typeId === ARROW.float) return 2 << precision;
  return typeId === ARROW.date && unit === 0 ? 4 : bitWidth / 8;
}

/** The values of all chunks end to end, with 0 for whatever lies under a null. */
function* copyValues(
  keyType: KeyType,
  width: number,
  chunks: Chunks,
  kinds: Uint8Array | undefined,
  pause: Pause,
): Steps<KeyArray> {
  const bytes = new Uint8Array(rowCount(chunks) * width);
  yield* eachSlice(chunks, pause, ({ values, nullCount }, start, end, first) => {
    const from = new Uint8Array(values.buffer, values.byteOffset + start * width, (end - start) * width);
    bytes.set(from, (first + start) * width);
    for (let row = first + start; nullCount > 0 && row < first + end; row++) {
      if (kinds?.[row] === NULL) for (let at = row * width; at < (row + 1) * width; at++) bytes[at] = 0;
    }
  });
  return viewKeys(keyType, bytes.buffer, 0, bytes.length / keyBytes(keyType));
}

/** Integers, floats, and the dates, times and decimals that Arrow stores as integers with one unit a column. */
function* readNumbers(type: ArrowType, chunks: Chunks, kinds: Uint8Array | undefined, pause: Pause): Steps<KeyArray[]> {
  const width = bytesPerValue(type);
  if (type.typeId === ARROW.float && width === 2) {
    const bits = (yield* copyValues('u16', width, chunks, kinds, pause)) as Uint16Array;
    const floats = new Float32Array(bits.length);
    yield* inSlices(bits.length, pause, (start, end) => {
      for (let i = start; i < end; i++) floats[i] = halfValue(bits[i]);
    });
    return [floats];
  }
  if (width <= 8) {
    const letter = type.typeId === ARROW.float ? 'f' : type.isSigned === false ? 'u' : 'i';
    return [yield* copyValues(`${letter}${8 * width}` as KeyType, width, chunks, kinds, pause)];
  }
  // A long decimal is a little-endian integer. Its highest word has the sign.
  const words = (yield* copyValues('u32', width, chunks, kinds, pause)) as Uint32Array;
  const stride = width / 4;
  const parts: KeyArray[] = [];
  for (let word = stride - 1; word >= 0; word--) {
    const part = createKeys(parts.length === 0 ? 'i32' : 'u32', words.length / stride) as Uint32Array;
    yield* inSlices(part.length, pause, (start, end) => {
      for (let i = start; i < end; i++) part[i] = words[i * stride + word];
    });
    parts.push(part);
  }
  return parts;
}

function halfValue(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const special = fraction === 0 ? Infinity : NaN;
  const size =
    exponent === 31 ? special : (exponent === 0 ? 2 * fraction : (1024 + fraction) * (1 << exponent)) / 2 ** 25;
  return bits >> 15 ? -size : size;
}

/** Reads all the dictionaries as one column, and picks each row's cell from it. */
function* readDictionary(type: ArrowType, chunks: Chunks, kinds: Uint8Array | undefined, pause: Pause): Steps<Cells> {
  const { entries, starts } = joinDictionaries(chunks);
  const length = rowCount(chunks);
  if (rowCount(entries) === 0) return { kinds: new Uint8Array(length).fill(NULL), numbers: [] };
  const [indices] = yield* readNumbers(type.indices as ArrowType, chunks, kinds, pause);
  const picks = new Uint32Array(length);
  const dictionary = yield* readChunks(type.dictionary as ArrowType, entries, pause);
  // Null rows must all pick the same entry, so that they tie, and a null entry if there is one.
  const nullEntry = Math.max(0, dictionary.kinds?.indexOf(NULL) ?? 0);
  yield* eachSlice(chunks, pause, (chunk, start, end, first) => {
    const base = starts.get(chunk.dictionary) as number;
    for (let row = first + start; row < first + end; row++) {
      picks[row] = kinds?.[row] === NULL ? nullEntry : base + Number(indices[row]);
    }
  });
  const cells = yield* gatherCells(dictionary, picks, pause);
  return { ...cells, kinds: dictionary.kinds?.[nullEntry] === NULL ? cells.kinds : kinds };
}

/** The chunks of all dictionaries, and the entry at which each dictionary starts. */
function joinDictionaries(chunks: Chunks): { entries: Chunks; starts: Map<unknown, number> } {
  const entries: Chunk[] = [];
  const starts = new Map<unknown, number>();
  let latest: Chunks = [];
  let start = 0;
  for (const { dictionary } of chunks) {
    if (starts.has(dictionary)) continue;
    const own = dictionary?.data ?? [];
    // A stream's dictionary often grows at its end.
    const extendsLatest = latest.every((entry, i) => entry === own[i]);
    if (!extendsLatest) start += rowCount(latest);
    for (const entry of own.slice(extendsLatest ? latest.length : 0)) entries.push(entry);
    latest = own;
    starts.set(dictionary, start);
  }
  return { entries, starts };
}
