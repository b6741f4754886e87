import { javascriptKernels } from './javascript/kernels.ts';
import type { Kernels } from './kernels.ts';
import { simdKernels } from './simd/kernels.ts';
import { compile } from './simd/workspace.ts';

let chosen: Kernels | undefined;

/** The kernels for this runtime, chosen on first use. */
export function kernels(): Kernels {
  chosen ??= compile() ? simdKernels : javascriptKernels;
  return chosen;
}

/** Which kernels this runtime uses: 'javascript' where WebAssembly SIMD is missing or forbidden. */
export function kernelKind(): 'simd' | 'javascript' {
  return kernels().kind;
}
