import { runProgram } from '@bitonic/testkit/node';

const entry = new URL('../dist/index.js', import.meta.url);

/** Runs the body of an async function in a new Node process, with this package as `wasm`, and returns its result. */
export async function runScript(body, { flags = [], addressSpaceKiB = 'unlimited' } = {}) {
  const code = `import * as wasm from '${entry}'; console.log(JSON.stringify(await (async () => { ${body} })()));`;
  const node = [process.execPath, ...flags, '--input-type=module', '--eval', code];
  return JSON.parse(await runProgram('sh', ['-c', `ulimit -v ${addressSpaceKiB} && exec "$@"`, 'sh', ...node]));
}
