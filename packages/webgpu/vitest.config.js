import { limits } from '../../vitest.base.js';

// SwiftShader compiles on one thread and Deno often waits, so two files at a time suit even two cores.
export default { test: { ...limits, maxWorkers: 2 } };
