// Replaces module.ts in the build for workerd, which compiles WebAssembly only from the modules of a deployment.
// @ts-expect-error The build puts this file beside the bundle, and workerd imports it as a compiled module.
import compiled from './kernels.wasm';

/** The kernels, which the runtime has already compiled. */
export function compileModule(): WebAssembly.Module {
  return compiled;
}
