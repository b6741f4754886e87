import { MODULE_BASE64 } from '../../generated/module.ts';

/** Compiles the kernels. Throws where WebAssembly or its SIMD is missing, or a content policy forbids compiling. */
export function compileModule(): WebAssembly.Module {
  const text = atob(MODULE_BASE64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new WebAssembly.Module(bytes);
}
