import { type KeyArray, keyTypeOf } from '@bitonic/keys';
import { type Backend, runLater, wasmBackend } from '../backend.ts';
import { sortThroughOrder } from '../calls/in-place.ts';
import type { Control } from './control.ts';
import type { Job, Router } from './engine.ts';

/** The back end of one call, which asks the router where each request goes. */
export function routedBackend(router: Router, control: Control): Backend {
  let latest = wasmBackend;

  async function route<Result>(
    kind: Job['kind'],
    keys: KeyArray,
    work: (backend: Backend) => Result | Promise<Result>,
    length = keys.length,
  ): Promise<Result> {
    const result = await router.run({ kind, keyType: keyTypeOf(keys), length }, control.signal, async (engine) => {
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
    merge: (a, b, descending) => route('merge', a, (backend) => backend.merge(a, b, descending), a.length + b.length),
    sortPairs: (keys, ...rest) =>
      route('argsort', keys, (backend) =>
        backend.sortPairs ? backend.sortPairs(keys, ...rest) : runLater(sortThroughOrder(backend, keys, keys, ...rest)),
      ),
    // A gather follows a sort of as many keys, so that sort's back end knows whether to keep the event loop free.
    gather: (source, indices) => latest.gather(source, indices),
    beforeWrite: () => control.beforeWrite(),
  };
}
