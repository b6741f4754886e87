import { fileURLToPath } from 'node:url';
import { runProgram } from '@bitonic/testkit/node';
import type { Suite } from '../harness/index.ts';

/** Room for Node, two workers and an input of 1 GiB, but not for a second copy of that. */
const CAP_MIB = 1800;
const INPUT_MIB = 1024;

export const memoryCap: Suite = {
  name: 'memory-cap',
  groups: [],
  summary: 'requests that need more memory than the process may have',
  async run() {
    const program = fileURLToPath(new URL('under-cap.ts', import.meta.url));
    // The data limit counts writable memory. The address-space limit would count WebAssembly's guard regions too.
    const shell = ['-c', `ulimit -d ${CAP_MIB * 1024} && exec "$@"`, 'sh'];
    const node = [process.execPath, ...process.execArgv, program, `${INPUT_MIB}`, `${CAP_MIB}`];
    const output = await runProgram('sh', [...shell, ...node], { showErrors: true });
    return [
      {
        id: 'memory-cap',
        title: `${INPUT_MIB} MiB of input in a process that may have ${CAP_MIB} MiB`,
        note: "After each refusal the input was intact and a smaller sort worked. At the end 'auto' sorted the whole input, on one thread.",
        columns: ['Call', 'Refused after (ms)', 'Error'],
        rows: JSON.parse(output),
      },
    ];
  },
};
