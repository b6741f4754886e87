import { limits } from '../../vitest.base.js';

export default { test: limits };
