// The built-in sort of the same rows. It has a worker to itself, since on the page it would freeze everything.

export interface BuiltInRequest {
  readonly columns: readonly ArrayLike<number>[];
  readonly descending: readonly boolean[];
  /** Bitonic's answer. */
  readonly order: Uint32Array;
}

export interface BuiltInReply {
  readonly ms: number;
  readonly agrees: boolean;
}

type Compare = (a: number, b: number) => number;

addEventListener('message', ({ data: { columns, descending, order } }: MessageEvent<BuiltInRequest>) => {
  const compare = columns
    .map((keys, i): Compare => (descending[i] ? (a, b) => keys[b] - keys[a] : (a, b) => keys[a] - keys[b]))
    .reduce((first, next) => (a, b) => first(a, b) || next(a, b));
  // A plain array is the stronger rival: its sort exploits runs, and a typed array's is no faster with a comparator.
  const rows = Array.from(order, (_, row) => row);
  const start = performance.now();
  rows.sort(compare);
  const ms = performance.now() - start;
  postMessage({ ms, agrees: rows.every((row, position) => row === order[position]) } satisfies BuiltInReply);
});
