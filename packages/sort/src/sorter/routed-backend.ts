import { type KeyArray, keyTypeOf } from '@bitonic/keys';
import { type Backend, runLater, wasmBackend } from '../backend.ts';
import { argsortBatch, selectBatch } from '../calls/batch-steps.ts';
import { sortThroughOrder } from '../calls/in-place.ts';
import type { Control } from './control.ts';
import type { Operation, Router } from './engine.ts';
import { createPause } from './slices.ts';

/** The back end of one call, which asks the router where each request goes. */
export function routedBackend(router: Router, control: Control): Backend {
  let latest = wasmBackend;
  const letLoopTurn = createPause(control.signal);

  async function route<Result>(
    kind: Operation['kind'],
    keys: KeyArray,
    work: (backend: Backend) => Result | Promise<Result>,
    shape: Pick<Operation, 'length' | 'rowLength'> = { length: keys.length },
  ): Promise<Result> {
    const result = await router.run({ kind, keyType: keyTypeOf(keys), ...shape }, control.signal, async (engine) => {
      control.advance(0);
      latest = engine.bind(control);
      return work(latest);
    });
    control.nextPart();
    return result;
  }

  return {
    sort: (keys, ...rest) => route('sort', keys, (backend) => backend.sort(keys, ...rest)),
    argsort: (keys, ...rest) => route('argsort', keys, (backend) => backend.argsort(keys, ...rest)),
    select: (keys, ...rest) => route('select', keys, (backend) => backend.select(keys, ...rest)),
    argsortBatch: (batch, out) =>
      route('argsort', batch.keys, (backend) => runLater(argsortBatch(backend, batch, out))),
    selectBatch: (batch, k) =>
      route('select', batch.keys, (backend) => runLater(selectBatch(backend, batch, k)), {
        length: batch.keys.length,
        rowLength: batch.rowLength,
      }),
    merge: (a, b, descending) =>
      route('merge', a, (backend) => backend.merge(a, b, descending), { length: a.length + b.length }),
    sortPairs: (keys, ...rest) =>
      route('argsort', keys, (backend) =>
        backend.sortPairs ? backend.sortPairs(keys, ...rest) : runLater(sortThroughOrder(backend, keys, keys, ...rest)),
      ),
    // A gather follows a sort of as many keys, so that sort's back end knows whether to keep the event loop free.
    gather: (source, indices) => latest.gather(source, indices),
    async pause(share = 0) {
      control.advance(0); // Progress starts at 0, even if a pause comes before any request.
      await letLoopTurn();
      control.advance(share);
      if (share === 1) control.nextPart();
    },
    beforeWrite: () => control.beforeWrite(),
  };
}
