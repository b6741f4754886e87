import { suites as cpu } from './cpu/index.ts';
import { engines } from './engines/index.ts';
import { suites as gpu } from './gpu/index.ts';
import type { Suite } from './harness/index.ts';
import { suites as parallel } from './parallel/index.ts';

/** Every benchmark, in the order that they run. */
export const suites: readonly Suite[] = [...cpu, engines, ...gpu, ...parallel];
