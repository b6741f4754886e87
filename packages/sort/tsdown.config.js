import { library } from '../../tsdown.base.js';

// This merges with the user's WebGPU types, and stands in where there are none, as in @bitonic/webgpu.
const dts = 'declare global { interface GPUDevice {} }';

// With a file for each module, a bundler can drop `createSorter` whole, its dynamic imports included.
export default { ...library, unbundle: true, footer: { dts } };
