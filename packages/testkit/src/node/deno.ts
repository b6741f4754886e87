import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { pathOf, type RunOptions, runProgram } from './process.ts';
import { lavapipeEnvironment } from './vulkan.ts';

/** How to run Deno. */
export interface DenoOptions extends RunOptions {
  /** Lets WebGPU choose among the machine's own adapters, not only lavapipe. */
  readonly anyAdapter?: boolean;
}

const FLAGS = ['--quiet', '--unstable-webgpu', '--no-config', '--no-lock', '--node-modules-dir=manual', '--no-remote'];
const RESULT_MARK = '\nResult of the call: ';

/** Runs a script, which may be TypeScript, in Deno with WebGPU on lavapipe. Resolves to its standard output. */
export function runDeno(
  script: string | URL,
  args: readonly string[] = [],
  options: DenoOptions = {},
): Promise<string> {
  return deno(['run', '--allow-all', ...FLAGS, pathOf(script), ...args], options);
}

/** Calls a function that a module exports, in Deno with WebGPU on lavapipe. Arguments and result travel as JSON. */
export async function callInDeno<Result>(
  module: string | URL,
  name: string,
  args: readonly unknown[] = [],
  options: DenoOptions = {},
): Promise<Result> {
  const [url, exported, json, mark] = [pathToFileURL(pathOf(module)), name, args, RESULT_MARK].map((value) =>
    JSON.stringify(value),
  );
  const program = `const result = await (await import(${url}))[${exported}](...${json});
    console.log(${mark} + JSON.stringify(result ?? null));
    Deno.exit(0);`;
  const output = await deno(['eval', ...FLAGS, program], options);
  return JSON.parse(output.slice(output.lastIndexOf(RESULT_MARK) + RESULT_MARK.length));
}

function deno(args: string[], options: DenoOptions): Promise<string> {
  // The binary itself, not npm's wrapper script, so that a time-out kills the right process.
  const folder = dirname(createRequire(import.meta.url).resolve('deno/package.json'));
  const driver = options.anyAdapter ? {} : { ...lavapipeEnvironment(), DENO_WEBGPU_BACKEND: 'vulkan' };
  const env = { ...driver, DENO_NO_UPDATE_CHECK: '1', ...options.env };
  return runProgram(join(folder, process.platform === 'win32' ? 'deno.exe' : 'deno'), args, { ...options, env });
}
