/** What the platform failed to do. Later releases may add codes. */
export type SortErrorCode =
  | 'out-of-memory'
  | 'no-adapter'
  | 'device-lost'
  | 'gpu-failed'
  | 'self-test-failed'
  | 'no-workers'
  | 'worker-died'
  | 'no-mpi'
  | 'communication-failed';

/** A failure of the platform. A caller's mistake is a `TypeError` or a `RangeError` instead. */
export class SortError extends Error {
  /** Always 'SortError'. */
  override readonly name = 'SortError';
  /** What failed, for programs to test. */
  readonly code: SortErrorCode;

  /** @param options `cause` is what the platform reported. */
  constructor(code: SortErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}
