import * as keys from '@bitonic/keys';
import * as layout from '@bitonic/layout';
import * as mpi from '@bitonic/mpi';
import * as network from '@bitonic/network';
import * as parallel from '@bitonic/parallel';
import { argsort, argsortBy, createSorter, orderBy, sort, sortBy, topK } from '@bitonic/sort';
import * as tree from '@bitonic/tree';
import * as wasm from '@bitonic/wasm';
import { createGpuSorter } from '@bitonic/webgpu';

/** True only for one and the same type, so a result that decays to `any` does not pass. */
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

const sorted = sort(new Float32Array(4));
const order = argsort([2, 1], { descending: true });
const best = topK(new BigInt64Array(4), 2).keys;
const rows = sortBy([{ age: 1 }], (row) => row.age);
const words = sort(['b', null], { collator: new Intl.Collator() });
const flights: readonly { origin: string; delay?: number }[] = [];
const ordered = orderBy(flights, ['origin', { key: 'delay', nulls: 'first' }, (row) => row.origin.length]);
const byColumn = argsortBy({ delay: new Int16Array(1), origin: ['AMS'] }, ['origin', { key: 'delay' }]);
// @ts-expect-error: no row has this name.
orderBy(flights, ['origin', { key: 'dealy' }]);
// @ts-expect-error: no column has this name.
argsortBy({ delay: new Int16Array(1) }, 'dealy');
// @ts-expect-error: columns have no rows to give a key function.
argsortBy({ delay: new Int16Array(1) }, () => 1);
const later = createSorter({ device: undefined }).then((sorter) => sorter.sort(new Int16Array(4)));

export const inferred: [
  Same<typeof sorted, Float32Array<ArrayBuffer>>,
  Same<typeof order, Uint32Array<ArrayBuffer>>,
  Same<(typeof best)[number], bigint>,
  Same<typeof rows, { age: number }[]>,
  Same<typeof later, Promise<Int16Array<ArrayBuffer>>>,
  Same<Parameters<typeof createGpuSorter>[0], GPUDevice>,
  Same<typeof words, (string | null)[]>,
  Same<typeof ordered, (typeof flights)[number][]>,
  Same<typeof byColumn, Uint32Array<ArrayBuffer>>,
  Same<object[] extends Parameters<typeof sort>[0] ? 'taken' : 'refused', 'refused'>,
] = [true, true, true, true, true, true, true, true, true, true];

export const layers = [createGpuSorter, keys, layout, mpi, network, parallel, tree, wasm];
