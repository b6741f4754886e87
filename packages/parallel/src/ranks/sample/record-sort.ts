// Sample sort of records of any length. Only the keys are sorted. Each record is copied into order once before the
// remap and once after it, and crosses the network whole, in one long message for each pair of ranks.
import { createKeys, encodeKeys, type KeyArray, type KeyType, keyBytes, keyTypeOf } from '@bitonic/keys';
import { argsortKeys, gatherKeys } from '@bitonic/wasm';
import { bytesOf } from '../../bytes.ts';
import { boundsOf } from '../../numbers.ts';
import { closingOnFailure, inTurn } from '../communication/collectives.ts';
import type { Communicator } from '../communication/communicator.ts';
import { Link, messagesByRank } from '../communication/link.ts';
import { keyItems } from '../items/key-items.ts';
import { findCuts } from './find-cuts.ts';

/** Where a record keeps its key. Neither needs to be aligned. */
export interface RecordFormat {
  /** The length of every record. */
  readonly recordBytes: number;
  /** The byte of the record at which the key starts. */
  readonly keyOffset: number;
  /** The type of the key, which is little-endian. */
  readonly keyType: KeyType;
}

/** From about this many bytes, one bulk copy beats a loop. */
const BULK_BYTES = 192;
/** About as many loads as a core keeps in flight. */
const PREFETCH_FIELDS = 32;

/** Fills `to` with fields of `fieldBytes` bytes each. Field `i` is copied from byte `startOf(i)` of `from`. */
function gatherFields(from: Uint8Array, startOf: (index: number) => number, fieldBytes: number, to: Uint8Array): void {
  const [source, target] = [from, to].map((bytes) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
  const count = to.length / fieldBytes;
  for (let first = 0; first < count; first += PREFETCH_FIELDS) {
    const end = Math.min(count, first + PREFETCH_FIELDS);
    // Copying both ends of several fields first lets their cache misses overlap, which halves the time.
    for (let index = first; index < end; index++) {
      const start = startOf(index);
      to[index * fieldBytes] = from[start];
      to[(index + 1) * fieldBytes - 1] = from[start + fieldBytes - 1];
    }
    for (let index = first, at = first * fieldBytes; index < end; index++, at += fieldBytes) {
      const start = startOf(index);
      if (fieldBytes >= BULK_BYTES) {
        to.set(from.subarray(start, start + fieldBytes), at);
        continue;
      }
      let byte = 0;
      for (; byte + 4 <= fieldBytes; byte += 4) target.setInt32(at + byte, source.getInt32(start + byte, true), true);
      for (; byte < fieldBytes; byte++) to[at + byte] = from[start + byte];
    }
  }
}

/** Copies the records of `from` to `to` in stable order. Returns their keys as they were in `from`, and that order. */
function sortLocally(
  from: Uint8Array,
  to: Uint8Array,
  format: RecordFormat,
  descending: boolean,
): [KeyArray, Uint32Array] {
  const { recordBytes, keyOffset, keyType } = format;
  const keys = createKeys(keyType, from.length / recordBytes);
  gatherFields(from, (index) => index * recordBytes + keyOffset, keyBytes(keyType), bytesOf(keys));
  const order = argsortKeys(keys, { descending });
  gatherFields(from, (index) => order[index] * recordBytes, recordBytes, to);
  return [keys, order];
}

/**
 * Sorts the records of all ranks as one array, stably, and resolves to this rank's part, which is as long as its input.
 * The caller sees to it that every rank passes the same format, counts and direction.
 * @param records This rank's records. Their memory is used to receive in, so they are overwritten.
 * @param counts How many records each rank has: at most `maxRankRecords`.
 */
export function parallelSortRecords(
  comm: Communicator,
  records: Uint8Array,
  counts: readonly number[],
  format: RecordFormat,
  descending: boolean,
): Promise<Uint8Array> {
  async function sort(): Promise<Uint8Array> {
    const sorted = new Uint8Array(records.length);
    const [keys, order] = sortLocally(records, sorted, format, descending);
    if (comm.size === 1) return sorted;

    const link = new Link(comm, false);
    const codes = encodeKeys(gatherKeys(keys, order), { descending, tieNaNs: true });
    const { bounds, incoming } = await findCuts(link, keyItems(keyTypeOf(codes), false), bytesOf(codes), counts);
    await link.remap(
      messagesByRank(sorted, bounds, format.recordBytes),
      messagesByRank(records, boundsOf(incoming), format.recordBytes),
    );
    // The messages lie in rank order, so a stable sort keeps equal keys in the order of the whole input.
    sortLocally(records, sorted, format, descending);
    return sorted;
  }
  return inTurn(comm, () => closingOnFailure(comm, sort));
}
