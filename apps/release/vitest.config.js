import { limits } from '../../vitest.base.js';

export default { test: { ...limits, hookTimeout: 1_200_000 } };
