import { esmLibrary } from '../../tsdown.base.js';

export default { ...esmLibrary, entry: ['src/index.ts', 'src/conformance.ts', 'src/node.ts'] };
