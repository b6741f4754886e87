import { esmLibrary, library } from '../../tsdown.base.js';

// This merges with the user's WebGPU types, and stands in where there are none, as in @bitonic/webgpu.
const dts = 'declare global { interface GPUDevice {} }';

/** For a page with no bundler: one module that holds the other packages too, and chunks that it loads on demand. */
const browser = {
  ...esmLibrary,
  entry: { bitonic: 'src/index.ts' },
  outDir: 'dist/browser',
  dts: false,
  minify: true,
  deps: { alwaysBundle: [/^@bitonic\//], onlyBundle: false },
  outputOptions: { chunkFileNames: 'bitonic-[hash].js' },
  copy: ['node_modules/@bitonic/parallel/dist/bitonic-worker.js'],
};

const forms = library({
  // With a file for each module, a bundler can drop `createSorter` whole, its dynamic imports included.
  unbundle: true,
  // The optional package `webgpu` is an ES module only, so CommonJS too must load it with import().
  outputOptions: { dynamicImportInCjs: true },
  footer: { dts },
});

export default [...forms, browser];
