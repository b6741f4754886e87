/**
 * For Node only: three WebGPU implementations, MPI, and the examples of a Markdown file.
 * @packageDocumentation
 */
export { callInChromium, type PageOptions, withPage } from './node/chromium.ts';
export { requestDawnDevice, startDawn } from './node/dawn.ts';
export { callInDeno, type DenoOptions, runDeno } from './node/deno.ts';
export { type ExampleOptions, runExamples } from './node/examples.ts';
export { mpiLauncher } from './node/mpi.ts';
export { type RunOptions, runProgram } from './node/process.ts';
export { lavapipeEnvironment, swiftShaderEnvironment } from './node/vulkan.ts';
