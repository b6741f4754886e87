/** Bytes to send to one rank, or the place for bytes from it. */
export interface Message {
  /** The other rank. It may be this one. */
  readonly peer: number;
  /** What to send, or where to receive. The two ends give the same length, which may be 0. */
  readonly bytes: Uint8Array;
}

/** One rank's link to a group of ranks that all run the same program. */
export interface Communicator {
  /** This rank's number, from 0 to `size - 1`. */
  readonly rank: number;
  /** The count of ranks. */
  readonly size: number;
  /**
   * Starts every send and receive, and resolves when all are done; until then their bytes belong to the communicator.
   * Messages from one rank to another are matched in order. A send may wait for its receive.
   * Rejects with a `SortError`, code 'communication-failed', if a peer closes first or the lengths differ.
   */
  exchange(sends: readonly Message[], receives: readonly Message[]): Promise<void>;
  /** Leaves the group, without waiting for the others. Ranks that still wait for this one fail instead of hanging. */
  close(): void;
}
