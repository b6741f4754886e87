import { runProgram } from '@bitonic/testkit/node';
import type { Cell, Suite } from '../harness/index.ts';

/** Each WebAssembly memory reserves 10 GiB. These caps leave room for none to four, some with very little to spare. */
const CAPS_GIB = [2, 8, 11, 11.5, 12, 16, 21.5, 22, 24, 32, 32.5, 48];

const PROGRAM = `
  import { argsort, createSorter, sort } from '@bitonic/sort';
  import { kernelKind } from '@bitonic/wasm';
  import { assertArgsort, assertSameBits, makeKeys, referenceSort } from '@bitonic/testkit';
  const keys = makeKeys('f32', 2 ** 20);
  const few = keys.slice(0, 100_000);
  assertSameBits(sort(few.slice()), referenceSort(few));
  const sorter = await createSorter({ threads: 2 });
  assertArgsort(keys, await sorter.argsort(keys));
  assertArgsort(keys, argsort(keys));
  console.log(JSON.stringify([kernelKind(), sorter.explain(keys, 'argsort').backend]));
  sorter.dispose();`;

export const addressCap: Suite = {
  name: 'address-cap',
  groups: [],
  summary: 'plain calls and a default sorter under `ulimit -v`',
  async run({ quick }) {
    const rows: Cell[][] = [];
    for (const cap of CAPS_GIB.filter((_, index) => !quick || index % 4 === 0)) {
      const node = [process.execPath, '--input-type=module', '--eval', PROGRAM];
      const output = await runProgram('sh', ['-c', `ulimit -v ${cap * 2 ** 20} && exec "$@"`, 'sh', ...node]);
      rows.push([cap, ...JSON.parse(output)]);
    }
    return [
      {
        id: 'address-cap',
        title: 'A million keys under a limit on address space',
        note: 'Every result was right.',
        columns: ['Limit (GiB)', 'Kernels of the calling thread', "The sorter's back end"],
        rows,
      },
    ];
  },
};
