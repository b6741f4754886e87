import { join } from 'node:path';
import { ROOT } from '@bitonic/release/packages';
import ts from 'typescript';

/** The repository's compiler options, with the types of Node and WebGPU. */
export function compilerOptions(): ts.CompilerOptions {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.base.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
  return { ...options, types: ['node', '@webgpu/types'], configFilePath: join(ROOT, 'docs/tsconfig.json') };
}
