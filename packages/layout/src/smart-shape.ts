// Ionescu's smart layout (Definition 7), shared by the planners for processors and for devices.

/**
 * Which address bits a smart layout keeps local: the lowest `lowBits`, and `highBits` more from `highShift` up.
 * The thesis calls these a, b and t.
 *
 *     address   | processor | highBits | processor | lowBits |
 *                                      ^ highShift
 */
export interface SmartShape {
  readonly kind: 'inside' | 'crossing' | 'last';
  readonly lowBits: number;
  readonly highBits: number;
  readonly highShift: number;
}

/** The size of a sort, in address bits. */
export interface Dimensions {
  /** lg of the number of keys, which is also the last stage. */
  readonly addressBits: number;
  /** lg of the keys on one processor. */
  readonly localBits: number;
}

/**
 * The layout under which most steps are local, starting with the step on `bit` of `stage`.
 * @param pinnedBits How many low address bits stay local even when no step needs them.
 */
export function smartShape(
  { addressBits, localBits }: Dimensions,
  { stage, bit }: { readonly stage: number; readonly bit: number },
  pinnedBits = 0,
): SmartShape {
  const stepsLeft = bit + 1;
  if (stage === addressBits && stepsLeft <= localBits) {
    return { kind: 'last', lowBits: localBits, highBits: 0, highShift: localBits };
  }
  const inside = stepsLeft >= localBits;
  const lowBits = inside ? pinnedBits : Math.max(stepsLeft, pinnedBits);
  const highBits = localBits - lowBits;
  return {
    kind: inside ? 'inside' : 'crossing',
    lowBits,
    highBits,
    highShift: (inside ? stepsLeft : stage + 1) - highBits,
  };
}
