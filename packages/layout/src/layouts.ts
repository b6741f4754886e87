// Ionescu's blocked, cyclic and smart layouts (Definitions 4, 5 and 7), as patterns of address bits.
import { requireInteger, requireOptions } from '@bitonic/network/internal';
import { bitRange, depositBits, extractBits, without } from './bit-lists.ts';
import { requireRecord, requireSize } from './checks.ts';
import { type Dimensions, type SmartShape, smartShape } from './smart-shape.ts';

/**
 * Where a layout comes from. A smart layout is `'inside'` when its steps lie in one stage, `'crossing'` when they
 * finish one and start the next, and `'last'` when they finish the sort. `'searched'` layouts come from 'min-volume'.
 */
export type LayoutKind = 'blocked' | 'cyclic' | 'inside' | 'crossing' | 'last' | 'searched';

/** A split of the address bits between the processor number and the local address. Bits count from 0. */
export interface Layout {
  /** Where the layout comes from. */
  readonly kind: LayoutKind;
  /** The address, high bit first, with `P` for a bit of the processor number and `L` for a local one. */
  readonly pattern: string;
  /** Entry i is the address bit that is bit i of the local address. They rise. */
  readonly localBits: readonly number[];
  /** Entry i is the address bit that is bit i of the processor number. They rise, except in 'min-volume' plans. */
  readonly processorBits: readonly number[];
}

/** The size of a sort on many processors. */
export interface SortSize {
  /** The number of keys on all processors together: a power of two, up to 2^52. */
  readonly keys: number;
  /** The number of processors: a power of two, up to `keys` and to 2^20. */
  readonly processors: number;
}

/** The step at which a smart layout starts. */
export interface SmartLayoutOptions extends SortSize {
  /** The step's stage. It is past lg(keys / processors), because the earlier stages are local. */
  readonly stage: number;
  /** The step's address bit, from 0 to `stage - 1`. */
  readonly bit: number;
}

/** Where a key is under some layout. */
export interface RelativeAddress {
  /** The processor that holds it. */
  readonly processor: number;
  /** Its index on that processor. */
  readonly local: number;
}

/** The layout with these rising local bits, and the other bits in their order as the processor number. */
export function createLayout(kind: LayoutKind, addressBits: number, localBits: readonly number[]): Layout {
  const bits = bitRange(0, addressBits);
  const letters = bits.map((bit) => (localBits.includes(bit) ? 'L' : 'P'));
  return { kind, pattern: letters.reverse().join(''), localBits, processorBits: without(bits, localBits) };
}

export function layoutOfShape(addressBits: number, { kind, lowBits, highBits, highShift }: SmartShape): Layout {
  return createLayout(kind, addressBits, [...bitRange(0, lowBits), ...bitRange(highShift, highShift + highBits)]);
}

export function blocked({ addressBits, localBits }: Dimensions): Layout {
  return createLayout('blocked', addressBits, bitRange(0, localBits));
}

export function cyclic({ addressBits, localBits }: Dimensions): Layout {
  return createLayout('cyclic', addressBits, bitRange(addressBits - localBits, addressBits));
}

/** The layout that gives each processor a block of neighbouring keys. */
export function blockedLayout(size: SortSize): Layout {
  requireOptions(size, ['keys', 'processors']);
  return blocked(requireSize(size.keys, size.processors));
}

/** The layout that gives keys to the processors in turn: key i goes to processor i mod `processors`. */
export function cyclicLayout(size: SortSize): Layout {
  requireOptions(size, ['keys', 'processors']);
  return cyclic(requireSize(size.keys, size.processors));
}

/** The layout under which the given step and those after it are local, lg(keys / processors) steps in all. */
export function smartLayout(options: SmartLayoutOptions): Layout {
  requireOptions(options, ['keys', 'processors', 'stage', 'bit']);
  const { keys, processors, stage, bit } = options;
  const dimensions = requireSize(keys, processors);
  if (processors < 2 || keys < 2 * processors) {
    throw new RangeError(
      `A smart layout needs 2 or more processors with 2 or more keys each; got ${keys} keys on ${processors}.`,
    );
  }
  requireInteger('stage', stage, dimensions.localBits + 1, dimensions.addressBits);
  requireInteger('bit', bit, 0, stage - 1);
  return layoutOfShape(dimensions.addressBits, smartShape(dimensions, options));
}

function requireLayout(layout: Layout): void {
  requireRecord('layout', layout, 'processorBits', 'a layout such as blockedLayout({ keys: 16, processors: 4 })');
}

/** The processor and local address of the key with this absolute address. */
export function toRelative(layout: Layout, address: number): RelativeAddress {
  requireLayout(layout);
  requireInteger('address', address, 0, 2 ** layout.pattern.length - 1);
  return { processor: extractBits(address, layout.processorBits), local: extractBits(address, layout.localBits) };
}

/** The absolute address of the key with this processor and local address. */
export function toAbsolute(layout: Layout, address: RelativeAddress): number {
  requireLayout(layout);
  requireRecord('address', address, 'processor', 'an object { processor, local }');
  requireInteger('processor', address.processor, 0, 2 ** layout.processorBits.length - 1);
  requireInteger('local', address.local, 0, 2 ** layout.localBits.length - 1);
  return depositBits(address.processor, layout.processorBits) + depositBits(address.local, layout.localBits);
}
