import { library } from '../../tsdown.base.js';

// With a file for each module, a bundler can drop `createSorter` whole, its dynamic imports included.
export default { ...library, unbundle: true };
