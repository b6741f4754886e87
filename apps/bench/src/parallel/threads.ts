import { createPool, type WorkerPool } from '@bitonic/parallel';
import { sortPairs } from '@bitonic/sort';
import {
  assertArgsort,
  assertSameBits,
  copyOf,
  identity,
  type Keys,
  type KeyType,
  makeKeys,
  type Pattern,
  referenceSort,
} from '@bitonic/testkit';
import { argsortKeys, sortKeys } from '@bitonic/wasm';
import {
  atLeast,
  type Cell,
  type Contender,
  race,
  type Settings,
  sizeLabel,
  type Table,
  timed,
  wants,
  withManyRounds,
} from '../harness/index.ts';
import { halvesApart } from './halves.ts';

interface Row {
  readonly type: KeyType;
  readonly lgLength: number;
  readonly pattern?: Pattern;
  readonly call?: 'sort' | 'sortPairs' | 'argsort';
  readonly route?: 'transfers' | 'sample' | 'smart';
  readonly target?: number;
}

const ROWS: readonly Row[] = [
  { type: 'f32', lgLength: 24, target: 1.6 },
  { type: 'f32', lgLength: 24, route: 'transfers' },
  { type: 'f32', lgLength: 24, route: 'sample' },
  { type: 'f32', lgLength: 24, route: 'smart' },
  { type: 'f32', lgLength: 24, pattern: 'zipf' },
  { type: 'i32', lgLength: 24, pattern: 'clustered' },
  { type: 'f64', lgLength: 23 },
  { type: 'f32', lgLength: 23, call: 'sortPairs' },
  { type: 'f32', lgLength: 23, call: 'argsort' },
  ...[22, 20, 18, 16].map((lgLength): Row => ({ type: 'f32', lgLength })),
];

function contendersFor({ call, route }: Row, pool: WorkerPool, input: Keys) {
  const options = route === 'transfers' ? {} : { strategy: route };
  if (call === 'argsort') {
    const ordering = (run: () => Uint32Array | Promise<Uint32Array>) => () =>
      timed(run, (order) => assertArgsort(input, order));
    return { one: ordering(() => argsortKeys(input)), two: ordering(() => pool.argsort(input, options)) };
  }
  const expected = referenceSort(input);
  // One array, filled afresh: freeing a new one each round would keep a core busy during the next attempt.
  const keys = copyOf(input);
  const indices = call === 'sortPairs' ? identity(input.length) : undefined;
  const values = indices?.slice();
  const sorting = (run: () => unknown) => () => {
    keys.set(input as never);
    values?.set(indices as Uint32Array);
    return timed(run, () => {
      assertSameBits(keys, expected);
      if (values) assertArgsort(input, values);
    });
  };
  return values
    ? { one: sorting(() => sortPairs(keys, values)), two: sorting(() => pool.sortPairs(keys, values, options)) }
    : { one: sorting(() => sortKeys(keys)), two: sorting(() => pool.sort(keys, options)) };
}

export async function raceThreads(settings: Settings): Promise<Table[]> {
  const rows: Cell[][] = [];
  for (const row of ROWS) {
    const { type, lgLength, pattern = 'random', call = 'sort', route, target } = row;
    const length = 2 ** (settings.quick ? lgLength - 7 : lgLength);
    const cells = [`${call} ${type} ${pattern}`, sizeLabel(length), route ?? 'default'];
    const label = `threads ${cells.join(' ')}`;
    if (!wants(settings, label)) continue;
    const pool = await createPool({ threads: 2, sharedMemory: route !== 'transfers' });
    const input = makeKeys(type, length, pattern);
    const apart = target ? halvesApart(input) : undefined;
    try {
      const contenders: Record<string, Contender> = {
        ...contendersFor(row, pool, input),
        ...(apart && { apart: apart.contender }),
      };
      const ms = await race(target ? withManyRounds(settings) : settings, label, contenders);
      const speedUp = ms.one / ms.two;
      rows.push([...cells, ms.one, ms.two, speedUp, target ? atLeast(speedUp, target) : null]);
      if (apart) rows.push([...cells.with(2, 'halves apart'), ms.one, ms.apart, ms.one / ms.apart, null]);
    } finally {
      pool.dispose();
      apart?.stop();
    }
  }
  return [
    {
      id: 'threads',
      title: 'Two workers against one thread',
      note:
        'Copies to and from the workers are included; starting them is not. The default route splits by key range in ' +
        "shared memory, 'transfers' does so without it, and 'sample' and 'smart' run parallelSort on the workers. " +
        "'halves apart' is no sort of the whole: with no copies and no merge, it shows what these two cores gave during the race.",
      columns: ['Call', 'Keys', 'Route', 'One thread (ms)', 'Two workers (ms)', 'Speed-up (×)', 'Target'],
      rows,
    },
  ];
}
