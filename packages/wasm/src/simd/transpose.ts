import { withKernels } from '../engine.ts';
import { after, workspace } from './workspace.ts';

const VECTOR_BYTES = 16;

/**
 * The columns of a matrix of bytes, end to end, in memory that is good until the next call of any kernel. Undefined
 * where there is no SIMD, or a cell is shorter than a vector.
 * @param matrix Whole rows of `columns` cells each.
 */
export function transposeCells(matrix: Uint8Array, columns: number, cellBytes: number): Uint8Array | undefined {
  return withKernels(({ kind }) => {
    if (kind !== 'simd' || cellBytes < VECTOR_BYTES) return undefined;
    const space = workspace(2 * matrix.length);
    const to = after(space.heap, matrix.length);
    (space.view('u8', space.heap, matrix.length) as Uint8Array).set(matrix);
    space.wasm.transpose(space.heap, to, matrix.length / columns / cellBytes, columns, cellBytes);
    return space.view('u8', to, matrix.length) as Uint8Array;
  });
}
