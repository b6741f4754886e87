import { fileURLToPath } from 'node:url';
import { esmLibrary, library } from '../../tsdown.base.js';

const entry = ['src/index.ts', 'src/internal.ts'];

/** For the `workerd` export condition: the kernels are a `.wasm` module, not text that is compiled at run time. */
const workerd = {
  ...esmLibrary,
  entry,
  outDir: 'dist/workerd',
  dts: false,
  alias: { './module.ts': fileURLToPath(new URL('src/simd/module.workerd.ts', import.meta.url)) },
  deps: { neverBundle: ['./kernels.wasm'] },
  inputOptions: { makeAbsoluteExternalsRelative: false },
  copy: ['generated/kernels.wasm'],
};

export default [...library({ entry }), workerd];
