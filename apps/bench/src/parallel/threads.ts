import { createPool, type WorkerPool } from '@bitonic/parallel';
import { sortPairs } from '@bitonic/sort';
import { assertArgsort, assertSameBits, identity, makeKeys, referenceSort } from '@bitonic/testkit';
import { argsortKeys, sortKeys } from '@bitonic/wasm';
import {
  type Cell,
  race,
  type Settings,
  sizeLabel,
  type Table,
  timed,
  wants,
  withManyRounds,
  withRounds,
} from '../harness/index.ts';

interface Row {
  readonly call: 'sort' | 'sortPairs' | 'argsort';
  readonly route?: 'shared arrays' | 'transfers' | 'smart';
}

/** By the logarithm of the length. */
const ROWS: Readonly<Record<number, readonly Row[]>> = {
  18: [{ call: 'sort' }],
  20: [
    { call: 'sort' },
    { call: 'argsort' },
    { call: 'argsort', route: 'shared arrays' },
    { call: 'argsort', route: 'transfers' },
    { call: 'sortPairs' },
  ],
  24: [
    { call: 'sort' },
    { call: 'sort', route: 'shared arrays' },
    { call: 'sort', route: 'transfers' },
    { call: 'sort', route: 'smart' },
  ],
};

function contendersFor({ call, route }: Row, pool: WorkerPool, input: Float32Array, expected: Float32Array) {
  const options = { strategy: route === 'smart' ? route : undefined };
  const Memory = route === 'shared arrays' ? SharedArrayBuffer : ArrayBuffer;
  // The arrays are filled afresh: freeing new ones each round would keep a core busy during the next attempt.
  const keys = new Float32Array(new Memory(input.byteLength));
  const values = new Uint32Array(new Memory(call === 'sort' ? 0 : input.byteLength));
  const indices = identity(values.length);
  const contender = (run: () => unknown) => () => {
    keys.set(input);
    values.set(indices);
    return timed(run, () => {
      assertSameBits(keys, call === 'argsort' ? input : expected);
      if (call !== 'sort') assertArgsort(input, values);
    });
  };
  const [one, two] = {
    sort: [() => sortKeys(keys), () => pool.sort(keys, options)],
    argsort: [() => argsortKeys(keys, { out: values }), () => pool.argsort(keys, { out: values })],
    sortPairs: [() => sortPairs(keys, values), () => pool.sortPairs(keys, values)],
  }[call];
  return { one: contender(one), two: contender(two) };
}

export async function raceThreads(settings: Settings): Promise<Table[]> {
  const [sharing, transferring] = [
    await createPool({ threads: 2 }),
    await createPool({ threads: 2, sharedMemory: false }),
  ];
  const rows: Cell[][] = [];
  for (const [power, calls] of Object.entries(ROWS)) {
    const length = 2 ** (Number(power) - (settings.quick ? 7 : 0));
    const labelOf = ({ call, route }: Row) => `threads ${call} ${sizeLabel(length)} ${route ?? 'default'}`;
    const wanted = calls.filter((row) => wants(settings, labelOf(row)));
    const input = makeKeys('f32', wanted.length > 0 ? length : 0) as Float32Array;
    const expected = referenceSort(input) as Float32Array;
    for (const row of wanted) {
      const contenders = contendersFor(row, row.route === 'transfers' ? transferring : sharing, input, expected);
      const ms = await race(
        length > 2 ** 20 ? withRounds(settings, 7) : withManyRounds(settings),
        labelOf(row),
        contenders,
      );
      rows.push([row.call, sizeLabel(length), row.route ?? 'default', ms.one, ms.two, ms.one / ms.two]);
    }
  }
  sharing.dispose();
  transferring.dispose();
  return [
    {
      id: 'threads',
      title: 'Two workers against one thread, on random f32 keys',
      note:
        'Copies to and from the workers are included; starting them is not. By default the arrays are private and the ' +
        "pool's memory is shared. With 'shared arrays' workers use the arrays where they are, 'transfers' shares " +
        "nothing, and 'smart' runs the parallel bitonic sort on the workers. argsort writes into `out`.",
      columns: ['Call', 'Keys', 'Route', 'One thread (ms)', 'Two workers (ms)', 'Speed-up (×)'],
      rows,
    },
  ];
}
