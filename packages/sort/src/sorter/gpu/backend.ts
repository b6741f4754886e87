// Keys of any length on the GPU: in pieces if need be, and always into new memory until the result is complete.
import { compareKeys, type KeyArray, keyTypeOf } from '@bitonic/keys';
import { gatherKeys, mergeKeyRuns, selectKeys } from '@bitonic/wasm';
import { concatenate, copy, createLike, identity, range, unsorted } from '@bitonic/wasm/internal';
import { checkUnchanged, commit } from '../../arrays.ts';
import type { Backend, Indices } from '../../backend.ts';
import type { Control } from '../control.ts';
import { gatherInSlices, inSlices } from '../slices.ts';
import type { Connection, Request } from './connection.ts';
import { mergeOrders } from './merge-orders.ts';
import { type Piece, planPieces } from './pieces.ts';

/** Runs `work` on a live device. */
type OnDevice = <Result>(work: (gpu: Connection) => Promise<Result>) => Promise<Result>;

export function gpuBackend(onDevice: OnDevice, control: Control): Backend {
  const { signal } = control;

  /** Calls `work` on each piece, and resolves to the seams that are left to merge. */
  async function eachPiece(
    keys: KeyArray,
    request: Request,
    offsets: Uint32Array | undefined,
    work: (gpu: Connection, keys: KeyArray, piece: Piece) => Promise<void>,
  ): Promise<number[][]> {
    const { length } = keys;
    const trips = onDevice(async (gpu) => {
      const limit = gpu.pieceLength(keyTypeOf(keys), request, offsets !== undefined);
      const { pieces, seams } = planPieces(offsets ?? Uint32Array.of(0, length), limit);
      for (const [index, piece] of pieces.entries()) {
        signal.throwIfAborted();
        await work(gpu, range(keys, piece.start, piece.end), piece);
        control.advance((index + 1) / (pieces.length + Math.min(1, seams.length)));
      }
      return seams;
    });
    // If the keys were taken away, that is the cause of whatever else went wrong.
    return trips.finally(() => checkUnchanged('keys', keys, length));
  }

  /** A sorted copy. Only the part that the segments cover is filled. */
  async function sorted(keys: KeyArray, descending: boolean, offsets?: Uint32Array): Promise<KeyArray> {
    const request = { descending, indices: false };
    const result = createLike(keys, keys.length);
    const seams = await eachPiece(keys, request, offsets, async (gpu, part, piece) =>
      copy(await gpu.sort(part, request, piece.offsets), result, piece.start),
    );
    for (const bounds of seams) mergeKeyRuns(result, new Uint32Array(bounds), { descending });
    return result;
  }

  async function select(keys: KeyArray, k: number, descending: boolean): Promise<Indices> {
    const winners: Indices[] = [];
    await eachPiece(keys, { descending, indices: true }, undefined, async (gpu, part, { start }) => {
      if (k > 0) winners.push(shifted(await gpu.select(part, { k: Math.min(k, part.length), descending }), start));
    });
    if (winners.length < 2) return winners[0] ?? new Uint32Array(0);
    // Among equal keys the winners of earlier pieces come first, so this selection is stable too.
    const finalists = joined(winners);
    return gatherKeys(finalists, selectKeys(gatherKeys(keys, finalists), k, { descending }));
  }

  return {
    async sort(keys, descending, offsets) {
      const result = await sorted(keys, descending, offsets);
      if (offsets) {
        copy(range(keys, 0, offsets[0] ?? 0), result);
        copy(range(keys, offsets.at(-1) ?? 0, keys.length), result, offsets.at(-1));
      }
      commit(control, ['keys', keys, result]);
    },

    async argsort(keys, descending, offsets) {
      const request = { descending, indices: true };
      const order = offsets ? identity(keys.length) : new Uint32Array(keys.length);
      const seams = await eachPiece(keys, request, offsets, async (gpu, part, piece) =>
        order.set(shifted((await gpu.sort(part, request, piece.offsets)) as Indices, piece.start), piece.start),
      );
      for (const bounds of seams) await mergeOrders(keys, order, bounds, descending, signal);
      return order;
    },

    select,

    async selectRows(keys, k, descending, rowLength) {
      const { length } = keys;
      const rows = length / rowLength;
      const selection = { k, descending, rowLength };
      const picked = new Uint32Array(rows * k);
      const trips = onDevice(async (gpu) => {
        const step = gpu.rowsPerPiece(keyTypeOf(keys), selection);
        for (let row = 0, end = 0; row < rows; row = end) {
          signal.throwIfAborted();
          end = Math.min(rows, row + Math.max(1, step));
          const part = range(keys, row * rowLength, end * rowLength);
          picked.set(await (step > 0 ? gpu.select(part, selection) : select(part, k, descending)), row * k);
          control.advance(end / rows);
        }
      });
      await trips.finally(() => checkUnchanged('keys', keys, length));
      return picked;
    },

    async merge(a, b, descending) {
      for (const [name, keys] of Object.entries({ a, b })) {
        await inSlices(keys.length, signal, (start, end) => {
          for (let at = Math.max(1, start); at < end; at++) {
            if (compareKeys(keys[at], keys[at - 1], descending) < 0) throw unsorted(name, keys, at, descending);
          }
        });
      }
      return sorted(joined([a, b]), descending);
    },

    gather: (source, indices) => gatherInSlices(source, indices, signal),
    beforeWrite: () => control.beforeWrite(),
  };
}

function shifted(indices: Indices, start: number): Indices {
  if (start > 0) for (let i = 0; i < indices.length; i++) indices[i] += start;
  return indices;
}

function joined<Part extends KeyArray>(parts: Part[]): Part {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const whole = createLike(parts[0], length);
  concatenate(parts, whole);
  return whole;
}
