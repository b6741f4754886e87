import { library } from '../../tsdown.base.js';

// Empty interfaces merge with the user's WebGPU types, wherever those come from, and stand in where there are none.
// A reference to @webgpu/types would clash with the DOM library of TypeScript 6.
const names = ['GPUBuffer', 'GPUCommandEncoder', 'GPUComputePassEncoder', 'GPUDevice'];
const dts = `declare global { ${names.map((name) => `interface ${name} {}`).join(' ')} }`;

export default library({ entry: ['src/index.ts', 'src/internal.ts'], footer: { dts } });
