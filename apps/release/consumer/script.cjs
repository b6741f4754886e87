const required = require('@bitonic/sort');
const { version } = require('@bitonic/sort/package.json');
const { check } = require('./check.cjs');

const layers = [
  require('@bitonic/keys').keyTypeOf,
  require('@bitonic/layout').planRemaps,
  require('@bitonic/mpi').connect,
  require('@bitonic/network').bitonicNetwork,
  require('@bitonic/parallel').createPool,
  require('@bitonic/tree').adaptiveSort,
  require('@bitonic/wasm').sortKeys,
  require('@bitonic/webgpu').createGpuSorter,
];

async function main() {
  const imported = await import('@bitonic/sort');
  const forms = [required, imported];
  // This project has no WebGPU, so each form rejects with a SortError of its own.
  const errors = await Promise.all(forms.map((form) => form.createSorter({ backend: 'webgpu' }).catch((e) => e)));
  return {
    node: process.versions.node,
    version,
    layers: layers.map((layer) => typeof layer),
    places: await check(['wasm', 'threads']),
    copies: new Set(forms.map((form) => form.SortError)).size,
    instanceOf: errors.flatMap((error) => forms.map((form) => error instanceof form.SortError)),
  };
}

main().then((report) => console.log(JSON.stringify(report)));
