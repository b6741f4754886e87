import { suites as cpu } from './cpu/index.ts';
import type { Suite } from './harness/index.ts';

/** Every benchmark, in the order that they run. */
export const suites: readonly Suite[] = [...cpu];
