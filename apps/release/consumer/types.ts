import * as keys from '@bitonic/keys';
import * as layout from '@bitonic/layout';
import * as mpi from '@bitonic/mpi';
import * as network from '@bitonic/network';
import * as parallel from '@bitonic/parallel';
import { argsort, createSorter, sort, sortBy, topK } from '@bitonic/sort';
import * as tree from '@bitonic/tree';
import * as wasm from '@bitonic/wasm';
import { createGpuSorter } from '@bitonic/webgpu';

/** True only for one and the same type, so a result that decays to `any` does not pass. */
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

const sorted = sort(new Float32Array(4));
const order = argsort([2, 1], { descending: true });
const best = topK(new BigInt64Array(4), 2).keys;
const rows = sortBy([{ age: 1 }], (row) => row.age);
const later = await (await createSorter({ device: undefined })).sort(new Int16Array(4));

export const inferred: [
  Same<typeof sorted, Float32Array<ArrayBuffer>>,
  Same<typeof order, Uint32Array<ArrayBuffer>>,
  Same<(typeof best)[number], bigint>,
  Same<typeof rows, { age: number }[]>,
  Same<typeof later, Int16Array<ArrayBuffer>>,
  Same<Parameters<typeof createGpuSorter>[0], GPUDevice>,
  Same<string[] extends Parameters<typeof sort>[0] ? 'taken' : 'refused', 'refused'>,
] = [true, true, true, true, true, true, true];

export const layers = [createGpuSorter, keys, layout, mpi, network, parallel, tree, wasm];
