// Cuts keys that are too many for one binding into pieces, with no regard for where their segments end.

/** The keys of one trip to the GPU. */
export interface Piece {
  readonly start: number;
  readonly end: number;
  /** The bounds of its segments, counted from `start`. Absent if it is all one segment. */
  readonly offsets: Uint32Array | undefined;
}

export interface PiecePlan {
  readonly pieces: Piece[];
  /** For each segment that was cut, the bounds of its parts. They need merging once they are sorted. */
  readonly seams: number[][];
}

/** Pieces of about equal length, none longer than `limit`, that cover the segments. */
export function planPieces(offsets: Uint32Array, limit: number): PiecePlan {
  const first = offsets[0] ?? 0;
  const covered = (offsets.at(-1) ?? 0) - first;
  const count = Math.ceil(covered / limit);
  const cutAt = (piece: number) => first + Math.floor((piece * covered) / count);
  const plan: PiecePlan = { pieces: [], seams: [] };
  let next = 0; // The first offset past the start of the piece.
  for (let piece = 0; piece < count; piece++) {
    const [start, end] = [cutAt(piece), cutAt(piece + 1)];
    while (offsets[next] <= start) next++;
    const [segmentStart, segmentEnd] = [offsets[next - 1], offsets[next]];
    if (segmentStart < start) {
      const seam = plan.seams.at(-1);
      if (seam?.[0] === segmentStart) seam.splice(-1, 0, start);
      else plan.seams.push([segmentStart, start, segmentEnd]);
    }
    const bounds = [0];
    for (; offsets[next] < end; next++) if (offsets[next] > offsets[next - 1]) bounds.push(offsets[next] - start);
    bounds.push(end - start);
    plan.pieces.push({ start, end, offsets: bounds.length > 2 ? new Uint32Array(bounds) : undefined });
  }
  return plan;
}
