import type { LocalSort } from '@bitonic/layout';
import { listOf } from '../../numbers.ts';
import { itemRange } from '../items/item-kind.ts';
import type { RankSort } from '../rank-sort.ts';
import type { Geometry } from './geometry.ts';
import { type IndexMap, isIdentity } from './index-map.ts';
import { blockMover, type Mover } from './pack.ts';

/** One processor of a plan: its items, and a second buffer of the same size that each pass writes to. */
export class Processor {
  readonly id: number;
  items: Uint8Array;
  spare: Uint8Array;
  /** The ascending runs that `items` consists of, in order, while those are known. */
  runs: Uint8Array[] | undefined;
  readonly #sort: RankSort;
  readonly #blockLength: number;

  constructor(id: number, sort: RankSort, { capacity, blockLength }: Geometry) {
    this.id = id;
    this.items = new Uint8Array(capacity * sort.kind.bytes);
    this.spare = new Uint8Array(this.items.length);
    this.#sort = sort;
    this.#blockLength = blockLength;
  }

  /** Cuts one of the buffers into equal parts. */
  split(buffer: Uint8Array, parts: number): Uint8Array[] {
    const length = buffer.length / this.#sort.kind.bytes / parts;
    return listOf(parts, (part) => itemRange(this.#sort.kind, buffer, part * length, (part + 1) * length));
  }

  /** Makes the spare buffer the current one. */
  swap(): void {
    [this.items, this.spare, this.runs] = [this.spare, this.items, undefined];
  }

  /** Moves each block to where `map` sends it. */
  move(map: IndexMap, timer: 'packMs' | 'unpackMs'): void {
    this.#sort.link.time(timer, () => this.#mover(map)(this.items, 0));
    this.swap();
  }

  /** Sorts each line of the items, which are in line order, then reorders the blocks. Runs are merged in that pass. */
  sortAndMove({ length }: LocalSort, map: IndexMap): void {
    const { link, kind, merger } = this.#sort;
    const lineLength = length * this.#blockLength;
    if (!this.runs) {
      link.time('computeMs', () => kind.sortGroups(this.items, lineLength, this.spare));
      this.move(map, 'packMs');
      return;
    }
    const write = this.#mover(map);
    const lines = this.items.length / kind.bytes / lineLength;
    const runsInLine = this.runs.length / lines;
    for (let line = 0; line < lines; line++) {
      const runs = this.runs.slice(line * runsInLine, (line + 1) * runsInLine);
      const place = itemRange(kind, this.spare, line * lineLength, (line + 1) * lineLength);
      if (isIdentity(map)) merger.mergeInto(place, place.subarray(0, 0), runs);
      else merger.merge(runs, (tile, start) => write(tile, (line * lineLength + start) * kind.bytes));
    }
    this.swap();
  }

  #mover(map: IndexMap): Mover {
    const { bytes } = this.#sort.kind;
    return blockMover(map, this.#blockLength * bytes, bytes, this.spare);
  }
}
