import type { KeyType } from '@bitonic/keys';
import { kernelKind } from '@bitonic/wasm';
import { orderBatch } from '@bitonic/wasm/internal';
import { type Backend, wasmBackend } from '../backend.ts';
import type { Control } from './control.ts';
import { selectInSlices } from './slices.ts';
import type { BackendName, Explanation } from './types.ts';

/** What one request to a back end amounts to, for choosing where it runs. */
export interface Operation {
  /** 'argsort' stands for every sort that makes indices or moves values. */
  readonly kind: 'sort' | 'argsort' | 'select' | 'merge';
  readonly keyType: KeyType;
  readonly length: number;
  /** The keys in each row, if they are in rows. */
  readonly rowLength?: number | undefined;
}

/** A back end with what it holds between calls. */
export interface Engine {
  readonly name: BackendName;
  algorithmFor(operation: Operation): string;
  /** The back end, for one call. */
  bind(control: Control): Backend;
  dispose(): void;
}

/** Decides which engine does each operation. */
export interface Router {
  /** Runs `work` on an engine, and on another if that one fails and the router may fall back. */
  run<Result>(operation: Operation, signal: AbortSignal, work: (engine: Engine) => Promise<Result>): Promise<Result>;
  explain(operation: Operation): Explanation;
  dispose(): void;
}

/** The calling thread. Its sorts cannot be interrupted, so the last chance to cancel comes before they start. */
export const wasmEngine: Engine = {
  name: 'wasm',
  algorithmFor: () => kernelKind(),
  bind: (control) => ({
    ...wasmBackend,
    sort(keys, descending, offsets) {
      control.beforeWrite();
      wasmBackend.sort(keys, descending, offsets);
    },
    sortPairs(keys, values, descending, offsets) {
      control.beforeWrite();
      wasmBackend.sortPairs?.(keys, values, descending, offsets);
    },
    argsortBatch(batch, out) {
      if (out) control.beforeWrite();
      return orderBatch(batch, batch.rowLength, out);
    },
    selectBatch: (batch, k) => selectInSlices(batch, k, control),
    beforeWrite: () => control.beforeWrite(),
  }),
  dispose() {},
};

/** The router of a back end that was asked for by name. */
export function onlyOn(engine: Engine): Router {
  return {
    run: (_operation, _signal, work) => work(engine),
    explain: (operation) => ({
      backend: engine.name,
      algorithm: engine.algorithmFor(operation),
      reason: `The backend option asks for '${engine.name}'.`,
    }),
    dispose: () => engine.dispose(),
  };
}

/** What the pool runs for a strategy. It is known here so that `explain` need not start any worker. */
export function threadsAlgorithm(strategy: string): string {
  return strategy === 'auto' ? 'range-split' : strategy;
}
