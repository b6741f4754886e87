import { limits } from '../../vitest.base.js';

export default { test: { ...limits, expect: { poll: { timeout: 120_000, interval: 100 } }, maxWorkers: 2 } };
