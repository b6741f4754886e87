// `@bitonic/webgpu/internal`: shared by the Bitonic packages, which are versioned together. It is not public API.
export { chooseAlgorithm } from './plans/choose.ts';
export { readBuffer, USAGE, watchErrors } from './run/device.ts';
export { checkSettings } from './settings.ts';
export { maxTopKCapacity } from './top-k.ts';
