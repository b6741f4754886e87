/** Reads through pieces of an array, which are given by their starts and ends in turn, as if they lay end to end. */
export class PieceCursor {
  readonly #bounds: readonly number[];
  #at = 0;
  /** The rows of the current piece that have been taken. */
  #taken = 0;

  constructor(bounds: readonly number[]) {
    this.#bounds = bounds;
  }

  /** The pieces, or parts of pieces, that hold the next `rows` rows. */
  take(rows: number): number[] {
    const bounds: number[] = [];
    for (let left = rows; left > 0; ) {
      const start = this.#bounds[this.#at] + this.#taken;
      const end = Math.min(this.#bounds[this.#at + 1], start + left);
      bounds.push(start, end);
      left -= end - start;
      this.#taken += end - start;
      if (end === this.#bounds[this.#at + 1]) {
        this.#at += 2;
        this.#taken = 0;
      }
    }
    return bounds;
  }
}
