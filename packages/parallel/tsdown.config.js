import { build } from 'tsdown';
import { esmLibrary, library } from '../../tsdown.base.js';

const SOURCE_MODULE = 'virtual:worker-source';

/** The worker with all that it imports, as one script that needs no module resolution. */
async function bundleWorker() {
  const [{ chunks }] = await build({
    ...esmLibrary,
    config: false,
    entry: ['src/worker/main.ts'],
    dts: false,
    write: false,
    clean: false,
    deps: { alwaysBundle: [/^@bitonic\//], onlyBundle: false },
    outputOptions: { codeSplitting: false, comments: { jsdoc: false } },
  });
  return chunks[0].code;
}

let bundling;

/** Ships that script twice: as a file for workers to load, and as text for where the file is not served. */
const workerScript = {
  name: 'worker-script',
  resolveId: (id) => (id === SOURCE_MODULE ? 'worker-source' : null),
  async load(id) {
    if (id !== 'worker-source') return null;
    bundling ??= bundleWorker(); // once for both module forms
    const source = await bundling;
    this.emitFile({ type: 'asset', fileName: 'bitonic-worker.js', source });
    return `export const source = ${JSON.stringify(source)};`;
  },
};

export default library({ entry: ['src/index.ts', 'src/internal.ts'], plugins: [workerScript] });
