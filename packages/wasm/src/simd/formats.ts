import { type HalfType, KEY_TYPES, type KeyType, keyEncoding } from '@bitonic/keys';

/** The size of the record that assembly/formats.ts reads. */
export const FORMAT_BYTES = 40;

/** Writes the records of a key type, ascending then descending, into the table at `table`. Returns their address. */
export function writeFormats(buffer: ArrayBuffer, table: number, keyType: KeyType | HalfType): number {
  const address = table + 2 * [...KEY_TYPES, 'bf16'].indexOf(keyType) * FORMAT_BYTES;
  const words = [false, true].flatMap((descending) => {
    const { bits, negativeMask, flipMask, offset, tieCode } = keyEncoding(keyType, descending);
    // The kernels compare signed codes, so the top bit is inverted.
    const sign = 1n << BigInt(bits - 1);
    return [BigInt(bits / 8), negativeMask, flipMask ^ sign, offset, tieCode - sign];
  });
  new BigInt64Array(buffer, address).set(words);
  return address;
}
