/**
 * An ES module with types, for any runtime.
 * @type {import('tsdown').UserConfig}
 */
export const esmLibrary = {
  entry: ['src/index.ts'],
  format: 'esm',
  platform: 'neutral',
  target: 'es2022',
  dts: true,
  fixedExtension: false,
  logLevel: 'warn',
  deps: { neverBundle: [/^node:/] },
};

/**
 * Copies each declaration file for the CommonJS build, which is quicker than generating it again.
 * @type {import('tsdown').Rolldown.Plugin}
 */
const commonJsTypes = {
  name: 'commonjs-types',
  generateBundle: {
    order: 'post',
    handler(_, bundle) {
      for (const file of Object.values(bundle)) {
        if (file.type !== 'chunk' || !file.fileName.endsWith('.d.ts')) continue;
        const source = file.code.replace(/((?:from |import |import\()"\.[^"]*)\.js"/g, '$1.cjs"');
        this.emitFile({ type: 'asset', fileName: file.fileName.replace(/ts$/, 'cts'), source });
      }
    },
  },
};

/**
 * The two builds of a published package: an ES module, and CommonJS beside it.
 * @param {import('tsdown').UserConfig} [options] What the package adds to both.
 * @returns {import('tsdown').UserConfig[]}
 */
export function library(options = {}) {
  return [
    { ...esmLibrary, ...options, plugins: [options.plugins, commonJsTypes] },
    // Jest has no import() by default, so CommonJS loads on demand with require().
    { ...esmLibrary, outputOptions: { dynamicImportInCjs: false }, ...options, format: 'cjs', dts: false },
  ];
}
