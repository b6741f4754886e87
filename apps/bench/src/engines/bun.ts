import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { runProgram } from '@bitonic/testkit/node';

/** Calls a function that a module exports, in Bun. Arguments and result travel as JSON. */
export async function callInBun<Result>(module: URL, name: string, args: readonly unknown[]): Promise<Result> {
  // The package gives its binary this name on every system.
  const bun = join(dirname(createRequire(import.meta.url).resolve('bun/package.json')), 'bin', 'bun.exe');
  const [url, exported, json] = [module, name, args].map((value) => JSON.stringify(value));
  const program = `console.log(JSON.stringify(await (await import(${url}))[${exported}](...${json})));`;
  const options = { showErrors: true, env: { DO_NOT_TRACK: '1' } };
  return JSON.parse(await runProgram(bun, ['--no-install', '--eval', program], options));
}
