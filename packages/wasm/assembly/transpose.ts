// Transposes a matrix of cells that are a few vectors long.
import { VECTOR } from './vectors';

/** Writes the columns of the matrix at `from` end to end at `to`. A cell has at least one vector of bytes. */
export function transpose(from: usize, to: usize, rows: usize, columns: usize, cellBytes: usize): void {
  const rowBytes = columns * cellBytes;
  const end = from + rows * rowBytes;
  const last = cellBytes - VECTOR;
  for (let top = from; top < from + rowBytes; top += cellBytes) {
    let cell = top;
    // Cells of one vector go two at a time, as the loops would cost more than the copies.
    for (; last === 0 && cell + rowBytes < end; cell += 2 * rowBytes, to += 2 * VECTOR) {
      v128.store(to, v128.load(cell));
      v128.store(to, v128.load(cell + rowBytes), VECTOR);
    }
    for (; cell < end; cell += rowBytes, to += cellBytes) {
      for (let at: usize = 0; at < last; at += VECTOR) v128.store(to + at, v128.load(cell + at));
      v128.store(to + last, v128.load(cell + last));
    }
  }
}
