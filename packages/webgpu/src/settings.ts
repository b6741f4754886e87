// Checks a sorter's options, and fills in their defaults.
import { keyBytes } from '@bitonic/keys';
import { checkChoice, checkFlag, checkInteger, checkOptions, describe } from '@bitonic/keys/internal';
import type { CustomKeyType, GpuAlgorithm, GpuKeyType, GpuSorterOptions, GpuTopKOptions } from './types.ts';

const GPU_KEY_TYPES: readonly GpuKeyType[] = ['u32', 'i32', 'f32', 'u64', 'i64', 'f64'];

/** At this size workgroup memory holds a tile of only 32 items. */
const MAX_CUSTOM_BYTES = 256;

/** Everything about a sorter but its capacity. */
export interface SortSettings {
  /** For a custom key this is 'u32', whose encoding then only carries the direction. */
  readonly keyType: GpuKeyType;
  readonly custom: CustomKeyType | undefined;
  readonly keyBytes: number;
  readonly keyBits: number;
  readonly values: 'u32' | 'indices' | undefined;
  readonly descending: boolean;
  readonly stable: boolean;
  readonly segmented: boolean;
  /** Infinity if there is no such promise. */
  readonly maxSegmentLength: number;
  readonly selfTest: boolean;
  readonly algorithm: GpuAlgorithm | 'auto';
  readonly degree: number | undefined;
}

/** Throws a TypeError unless `value` is an object with none but the `known` properties. */
export function checkRecord(name: string, value: unknown, known: readonly string[]): void {
  if (typeof value !== 'object' || value === null) {
    throw new TypeError(`${name} must be an object such as { ${known.join(', ')} }; got ${describe(value)}.`);
  }
  checkOptions(value, known);
}

function checkCustomKey(keyType: CustomKeyType): CustomKeyType {
  checkOptions(keyType, ['wgsl', 'bytes']);
  const { wgsl, bytes } = keyType;
  if (typeof wgsl !== 'string') {
    throw new TypeError(`keyType.wgsl must be WGSL source that declares Key and less; got ${describe(wgsl)}.`);
  }
  if (checkInteger('keyType.bytes', bytes, 4) % 4 !== 0 || bytes > MAX_CUSTOM_BYTES) {
    throw new RangeError(
      `keyType.bytes must be a multiple of 4, at most ${MAX_CUSTOM_BYTES}; got ${bytes}. ` +
        "For larger records, sort just the fields that are compared, with values: 'indices'.",
    );
  }
  return { wgsl, bytes };
}

function checkKeyBits(keyBits: unknown, unsigned: boolean, width: number): number {
  if (keyBits === undefined) return width;
  const bits = checkInteger('keyBits', keyBits, 1, width);
  if (bits === width || unsigned) return bits;
  throw new RangeError(`keyBits of ${bits} needs keyType 'u32' or 'u64'; leave it out for other keys.`);
}

export function checkSettings(options: Omit<GpuSorterOptions, 'capacity'>): SortSettings {
  const flags = ['descending', 'stable', 'segmented', 'selfTest'];
  checkRecord('options', options, [
    'keyType',
    'capacity',
    'values',
    'keyBits',
    'maxSegmentLength',
    'algorithm',
    ...flags,
    'tuning',
  ]);
  const { values, maxSegmentLength, tuning, algorithm = 'auto' } = options;
  const custom = typeof options.keyType === 'object' && options.keyType ? checkCustomKey(options.keyType) : undefined;
  const keyType = custom ? 'u32' : checkChoice('keyType', options.keyType, GPU_KEY_TYPES);
  const bytes = custom?.bytes ?? keyBytes(keyType);
  if (tuning !== undefined) checkRecord('tuning', tuning, ['degree']);

  const settings: SortSettings = {
    keyType,
    custom,
    keyBytes: bytes,
    keyBits: checkKeyBits(options.keyBits, !custom && keyType.startsWith('u'), 8 * bytes),
    values: values === undefined ? undefined : checkChoice('values', values, ['u32', 'indices'] as const),
    descending: checkFlag('descending', options.descending),
    stable: checkFlag('stable', options.stable, true),
    segmented: checkFlag('segmented', options.segmented),
    maxSegmentLength: maxSegmentLength === undefined ? Infinity : checkInteger('maxSegmentLength', maxSegmentLength, 0),
    selfTest: checkFlag('selfTest', options.selfTest),
    algorithm: checkChoice('algorithm', algorithm, ['auto', 'bitonic', 'adaptive', 'abisort', 'radix']),
    degree: tuning?.degree === undefined ? undefined : checkInteger('tuning.degree', tuning.degree, 1, 4),
  };
  if (maxSegmentLength !== undefined && !settings.segmented) {
    throw new TypeError(`maxSegmentLength of ${maxSegmentLength} needs segmented: true; add that, or leave it out.`);
  }
  if (custom && algorithm === 'radix') {
    throw new TypeError("algorithm 'radix' cannot call a comparator; use 'auto', 'bitonic', 'adaptive' or 'abisort'.");
  }
  if (custom && settings.selfTest) {
    throw new TypeError(
      'selfTest cannot know the order of a custom keyType; test a sorter of a built-in type instead.',
    );
  }
  if (settings.degree && algorithm !== 'auto' && algorithm !== 'bitonic') {
    throw new TypeError(`tuning.degree applies to algorithm 'bitonic'; leave it out for ${describe(algorithm)}.`);
  }
  return settings;
}

/** Everything about a top-k selector but its capacity. */
export interface TopKSettings {
  readonly keyType: GpuKeyType;
  readonly keyBytes: number;
  readonly k: number;
  readonly rowLength: number | undefined;
  readonly descending: boolean;
  readonly selfTest: boolean;
}

export function checkTopKSettings(options: Omit<GpuTopKOptions, 'capacity'>): TopKSettings {
  checkRecord('options', options, ['keyType', 'capacity', 'k', 'rowLength', 'smallest', 'selfTest']);
  const keyType = checkChoice('keyType', options.keyType, GPU_KEY_TYPES);
  return {
    keyType,
    keyBytes: keyBytes(keyType),
    k: checkInteger('k', options.k, 0),
    rowLength: options.rowLength === undefined ? undefined : checkInteger('rowLength', options.rowLength, 1),
    descending: !checkFlag('smallest', options.smallest),
    selfTest: checkFlag('selfTest', options.selfTest),
  };
}
