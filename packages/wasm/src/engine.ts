import { SortError } from '@bitonic/keys';
import { nameShortage } from '@bitonic/keys/internal';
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

/**
 * Runs `work` on this runtime's kernels. If they cannot get a workspace, it runs again on the JavaScript kernels, which
 * need none. Any other failed allocation becomes a SortError.
 */
export function withKernels<Result>(work: (kernels: Kernels) => Result): Result {
  try {
    try {
      return work(kernels());
    } catch (error) {
      if (chosen !== simdKernels || !(error instanceof SortError)) throw error;
      return work(javascriptKernels);
    }
  } catch (error) {
    const named = nameShortage(error);
    // Until its stack is read, V8's error holds the closures on it, and so the arrays that the call did allocate.
    if (named !== error) Reflect.get(error as Error, 'stack');
    throw named;
  }
}

/**
 * Which kernels this runtime uses: 'javascript' where WebAssembly SIMD is missing or forbidden.
 * @example
 * ```js
 * if (kernelKind() === 'javascript') console.warn('Sorting without WebAssembly, at about the built-in speed.');
 * ```
 */
export function kernelKind(): 'simd' | 'javascript' {
  return kernels().kind;
}
