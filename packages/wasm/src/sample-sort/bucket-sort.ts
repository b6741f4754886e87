// The last phase of a sample sort: rows come into the workspace and the radix sort runs on them there. A short array is
// sorted in the same way, as one bucket.
import { type KeyType, keyTypeOf } from '@bitonic/keys';
import { copyShared } from '../arrays/shared-copy.ts';
import { copy } from '../arrays/views.ts';
import { workingBytesPerKey } from '../calls/limits.ts';
import { after, codeBytes, type Route, type Workspace } from '../simd/workspace.ts';
import type { Columns, Sorting } from '../sorting.ts';

/** The workspace that one row of a bucket takes. */
export function rowBytes({ payload, input }: Sorting): number {
  const working = workingBytesPerKey(input[0].BYTES_PER_ELEMENT, payload !== 'none');
  return payload === 'values' ? working + codeBytes(input[0]) + input[1].BYTES_PER_ELEMENT : working;
}

/**
 * Rows in a workspace.
 *
 * ```text
 * none     | keys | spare | offsets |
 * indices  | keys | spare | offsets | indices | spare indices |
 * values   | values | keys | a copy of the keys | spare | offsets | order | spare indices |
 * ```
 */
export class Bucket {
  /** Takes the keys, and then the values or the indices. */
  readonly columns: Columns;
  readonly #space: Workspace;
  readonly #sorting: Sorting;
  readonly #keyType: KeyType;
  readonly #length: number;
  readonly #segments: number;
  readonly #codes: number;
  readonly #spare: number;
  readonly #offsets: number;
  readonly #order: number;

  /** Lays out `length` rows like those of `sorting`, from the address `start` on. */
  constructor(space: Workspace, start: number, sorting: Sorting, length: number, segments = 1) {
    const { payload, input } = sorting;
    const bytes = length * codeBytes(input[0]);
    const keysAt = payload === 'values' ? after(start, length * input[1].BYTES_PER_ELEMENT) : start;
    this.#space = space;
    this.#sorting = sorting;
    this.#keyType = keyTypeOf(input[0]);
    this.#length = length;
    this.#segments = segments;
    this.#codes = payload === 'values' ? after(keysAt, bytes) : keysAt;
    this.#spare = after(this.#codes, bytes);
    this.#offsets = after(this.#spare, bytes);
    this.#order = after(this.#offsets, 4 * (segments + 1));
    const keys = space.view(this.#keyType, keysAt, length);
    if (payload === 'none') this.columns = [keys];
    else if (payload === 'indices') this.columns = [keys, space.view('u32', this.#order, length)];
    else this.columns = [keys, space.view(keyTypeOf(input[1]), start, length)];
  }

  /** Copies in the whole input of a sort. Indices count up from `firstIndex`. */
  fill(input: Columns, firstIndex: number): void {
    for (let column = 0; column < input.length; column++) copyShared(input[column], this.columns[column]);
    if (this.#sorting.payload === 'indices') this.#space.wasm.countUp(this.#order, this.#length, firstIndex);
  }

  /**
   * Sorts the rows, and returns the columns of the output, which lie in the workspace.
   * @param offsets The bounds of the segments, counted from any point. Default: one segment.
   * @param wanted Only so many indices need be right.
   */
  sort(offsets?: Uint32Array, wanted: number = this.#length): Columns {
    const space = this.#space;
    const { wasm, words } = space;
    const { payload, descending } = this.#sorting;
    const length = this.#length;
    const format = space.format(this.#keyType, descending);
    for (let i = 0; i <= this.#segments; i++) {
      words[this.#offsets / 4 + i] = offsets ? offsets[i] - offsets[0] : i * length;
    }
    if (payload === 'none') {
      wasm.sortSegments(format, this.#codes, this.#spare, this.#offsets, this.#segments);
      return this.columns;
    }
    const [keys, values] = this.columns;
    if (payload === 'values') {
      copy(keys, space.view(this.#keyType, this.#codes, length));
      wasm.countUp(this.#order, length, 0);
    }
    wasm.sortIndices(format, this.#codes, this.#spare, this.#offsets, this.#segments, wanted, this.#order);
    if (payload === 'indices') return [wanted < length ? space.view('u32', this.#order, wanted) : values];
    wasm.gather(keys.byteOffset, keys.BYTES_PER_ELEMENT, this.#order, length, this.#spare);
    wasm.gather(values.byteOffset, values.BYTES_PER_ELEMENT, this.#order, length, keys.byteOffset);
    return [space.view(this.#keyType, this.#spare, length), space.view(keyTypeOf(values), keys.byteOffset, length)];
  }
}

/** Copies each column to its counterpart, from row `at` on. */
export function copyColumns(from: Columns, to: Columns, at = 0): void {
  for (let column = 0; column < from.length; column++) copyShared(from[column], to[column], at);
}

/** Sorts all the rows as one bucket. */
export const wholeSort: Route = {
  workspaceBytes: (sorting) => sorting.input[0].length * rowBytes(sorting),
  sort(space, sorting) {
    const { input, output } = sorting;
    const bucket = new Bucket(space, space.heap, sorting, input[0].length);
    bucket.fill(input, 0);
    copyColumns(bucket.sort(undefined, output[0].length), output);
  },
};
