// The keys that sorts get wrong, as bits.
import { type KeyType, widthOf } from './arrays.ts';

/** Both ends of a type's range, zero, and their neighbours. For floats the ends are the infinities. */
export function extremeBits(type: KeyType): bigint[] {
  const sign = 1n << BigInt(widthOf(type) - 1);
  if (type[0] !== 'f') return [0n, 1n, -1n, -2n, sign, sign + 1n, sign - 1n, sign - 2n];
  const infinity = sign - smallestNormal(type);
  return [0n, 1n, infinity - 1n, infinity].flatMap((bits) => [bits, sign | bits]);
}

/**
 * For floats: the extremes, subnormals, and quiet and signalling NaNs of both signs with several payloads.
 * For integers: the extremes, and neighbours that tie if they pass through a float or lose a word.
 */
export function specialBits(type: KeyType): bigint[] {
  const width = widthOf(type);
  if (type[0] !== 'f') {
    const steps = [7, 8, 24, 31, 32, 53].filter((bit) => bit < width).map((bit) => 1n << BigInt(bit));
    return [...extremeBits(type), ...steps.flatMap((step) => [step - 1n, step, step + 1n, -step, -step - 1n])];
  }
  const sign = 1n << BigInt(width - 1);
  const normal = smallestNormal(type);
  const payloads = [1n, 2n, normal / 2n - 1n, normal / 2n, normal / 2n + 5n, normal - 1n];
  const magnitudes = [normal - 1n, normal, sign / 2n, ...payloads.map((payload) => sign - normal + payload)];
  return [...extremeBits(type), ...magnitudes.flatMap((bits) => [bits, sign | bits])];
}

function smallestNormal(type: KeyType): bigint {
  return type === 'f16' ? 1n << 10n : type === 'f32' ? 1n << 23n : 1n << 52n;
}
