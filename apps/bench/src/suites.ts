import { suites as cpu } from './cpu/index.ts';
import { engines } from './engines/index.ts';
import { suites as gpu } from './gpu/index.ts';
import type { Suite } from './harness/index.ts';
import { suites as parallel } from './parallel/index.ts';
import { rowsSuite } from './rows/rows-suite.ts';
import { textKindsSuite, textSuite } from './rows/text-suites.ts';

/** Every benchmark, in the order that they run. */
export const suites: readonly Suite[] = [rowsSuite, textSuite, textKindsSuite, ...cpu, engines, ...gpu, ...parallel];
