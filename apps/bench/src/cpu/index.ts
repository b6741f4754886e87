import type { Suite } from '../harness/index.ts';
import { calls } from './calls.ts';
import { eventLoop } from './event-loop.ts';
import { frames } from './frames.ts';
import { limits } from './limits.ts';
import { flights, peers } from './peer-suites.ts';
import { keyTypeSuite, patterns, sizes } from './shape-suites.ts';

export const suites: Suite[] = [peers, flights, keyTypeSuite, sizes, patterns, calls, frames, limits, eventLoop];
