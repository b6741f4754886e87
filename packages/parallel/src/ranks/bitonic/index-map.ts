// Packing, unpacking, transposing and reversing all reorder or flip the bits of an index. Such maps compose, so one
// pass over the keys does any chain of them.
import { listOf } from '../../numbers.ts';

/** Maps index `i` to `origin` XOR the `images` of the bits set in `i`. */
export interface IndexMap {
  readonly origin: number;
  readonly images: readonly number[];
}

/** Where the map sends an index. */
export function apply({ origin, images }: IndexMap, index: number): number {
  return images.reduce((sum, image, bit) => ((index >> bit) & 1 ? sum ^ image : sum), origin);
}

/** Whether the map leaves every index where it is. */
export function isIdentity({ origin, images }: IndexMap): boolean {
  return origin === 0 && images.every((image, bit) => image === 1 << bit);
}

/** The map that agrees with `target`, which must be one, on indices of `bits` bits. */
export function mapOf(bits: number, target: (index: number) => number): IndexMap {
  const origin = target(0);
  return { origin, images: listOf(bits, (bit) => target(1 << bit) ^ origin) };
}

/** The maps one after another. */
export function chain(...maps: IndexMap[]): IndexMap {
  return mapOf(maps[0].images.length, (index) => maps.reduce((at, map) => apply(map, at), index));
}

/** Sends bit `i` to bit `order[i]`. */
export function spreading(order: readonly number[]): IndexMap {
  return { origin: 0, images: order.map((bit) => 1 << bit) };
}

/** Sends bit `order[i]` to bit `i`. */
export function collecting(order: readonly number[]): IndexMap {
  return spreading(order.map((_, bit) => order.indexOf(bit)));
}
