import type { Suite } from '../harness/index.ts';
import { calls } from './calls.ts';
import { eventLoop } from './event-loop.ts';
import { frames } from './frames.ts';
import { limits } from './limits.ts';
import { distributions, flights, peers } from './peer-suites.ts';
import { keyTypeSuite, patterns, shortPatterns, sizes, tinyPatterns } from './shape-suites.ts';

export const suites: Suite[] = [
  peers,
  distributions,
  flights,
  keyTypeSuite,
  sizes,
  patterns,
  tinyPatterns,
  shortPatterns,
  calls,
  frames,
  limits,
  eventLoop,
];
