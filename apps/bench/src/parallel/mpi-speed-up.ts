import { createLocalCommunicators, parallelSort } from '@bitonic/parallel';
import { assertSameBits, copyOf, type Keys } from '@bitonic/testkit';
import { sortKeys } from '@bitonic/wasm';
import { race, type Settings, settle, sizeLabel, type Table, timed, wants } from '../harness/index.ts';
import type { Partners } from './partners.ts';

export async function speedUp(partners: Partners, settings: Settings): Promise<Table[]> {
  const trial = { type: 'f32', length: 2 ** (settings.quick ? 16 : 24) } as const;
  const label = `mpi f32 ${sizeLabel(trial.length)}`;
  if (!wants(settings, label)) return [];
  const { keys, sorted } = partners.inputOf(trial);
  const [alone] = createLocalCommunicators(1);
  const input = copyOf(keys);
  const onOne = (sort: (input: Keys) => Keys | Promise<Keys>) => async () => {
    input.set(keys as never);
    await settle();
    return timed(
      () => sort(input),
      (output) => assertSameBits(output, sorted),
    );
  };
  const onTwo = (strategy: 'auto' | 'smart' | 'blocked') => () => async () =>
    (await partners.sort({ ...trial, options: { strategy } })).totalMs;

  const { inPlace, one, ...two } = await race(settings, label, {
    inPlace: onOne((input) => sortKeys(input)),
    one: onOne(async (input) => (await parallelSort(alone, input)).keys),
    auto: onTwo('auto'),
    blocked: onTwo('blocked'),
    smart: onTwo('smart'),
  });
  return [
    {
      id: 'mpi',
      title: `Two MPI ranks against one, ${sizeLabel(trial.length)} random Float32 keys`,
      note:
        'MPICH over shared memory. Garbage is collected before each attempt. One rank is the same call on a group of ' +
        'one, which sends nothing. It returns a new array, as two ranks do; the in-place sort of @bitonic/wasm does not.',
      columns: ['Strategy', 'One rank (ms)', 'Two ranks (ms)', 'Speed-up (×)', 'Over the in-place sort (×)'],
      rows: Object.entries(two).map(([strategy, ms]) => [strategy, one, ms, one / ms, inPlace / ms]),
    },
  ];
}
