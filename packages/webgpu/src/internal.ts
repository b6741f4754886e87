// `@bitonic/webgpu/internal`: shared by the Bitonic packages, which are versioned together. It is not public API.
export { readBuffer, USAGE, watchErrors } from './run/device.ts';
