import { library } from '../../tsdown.base.js';

export default { ...library, entry: ['src/index.ts', 'src/conformance.ts', 'src/node.ts'] };
