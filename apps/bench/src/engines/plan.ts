// Which races each engine runs, and what it reports.
import type { KeyType } from '@bitonic/testkit';
import type { Call } from '../cpu/workload.ts';

/** A call on random keys of one type, raced against the built-in or, on a sorter, against the plain call. */
export interface Entry {
  readonly call: Call;
  readonly type: KeyType;
  readonly onSorter: boolean;
}

/** The median milliseconds of one race. */
export interface Outcome extends Entry {
  readonly ours: number;
  readonly rival: number;
  /** On a sorter: the milliseconds of its first call, which starts the workers, and the back end of later ones. */
  readonly first?: number;
  readonly backend?: string;
}

/** What one engine sends back. */
export interface EngineReport {
  readonly version: string;
  readonly outcomes: readonly Outcome[];
  /** For each race of the `frames` suite, by its work: how many times as fast as its rival Bitonic was. */
  readonly frames: Readonly<Record<string, number>>;
}

const SORTED_TYPES: KeyType[] = ['u8', 'i8', 'u16', 'i16', 'f16', 'u32', 'i32', 'f32', 'u64', 'i64', 'f64'];
/** Few, since the built-in takes most of a second for each argsort. */
const ARGSORTED_TYPES: KeyType[] = ['i32', 'f32', 'f64'];

/** The sorter's races come first, so that its first call is the engine's first too. */
export const ENTRIES: readonly Entry[] = [
  { call: 'argsort', type: 'f32', onSorter: true },
  { call: 'sort', type: 'f32', onSorter: true },
  ...SORTED_TYPES.map((type) => ({ call: 'sort' as const, type, onSorter: false })),
  ...ARGSORTED_TYPES.map((type) => ({ call: 'argsort' as const, type, onSorter: false })),
];

/** What `--only` matches, such as 'Bun sort i32' or 'Deno sorter.argsort f32'. */
export function labelOf(engine: string, { call, type, onSorter }: Entry): string {
  return `${engine} ${onSorter ? 'sorter.' : ''}${call} ${type}`;
}
