/**
 * How every package is bundled: ESM with types, for any runtime.
 * @type {import('tsdown').UserConfig}
 */
export const library = {
  entry: ['src/index.ts'],
  format: 'esm',
  platform: 'neutral',
  target: 'es2022',
  dts: true,
  fixedExtension: false,
  logLevel: 'warn',
  deps: { neverBundle: [/^node:/] },
};
