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

/** Marks the errors of every copy of the class. A program has two if it loads both module forms. */
const MARK = Symbol.for('bitonic.SortError');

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
    Object.defineProperty(this, MARK, { value: true });
  }

  /** Makes `instanceof SortError` hold whether the ES module or the CommonJS build made the error. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: `this` may be a subclass, which keeps the ordinary test.
    return this === SortError ? MARK in Object(value) : super[Symbol.hasInstance](value);
  }
}

/**
 * Engines report a typed array that they cannot allocate as a RangeError, which here would mean a caller's mistake.
 * Returns a SortError for that, and any other error as it is.
 */
export function nameShortage(error: unknown): unknown {
  // No regular expression: this also sees stack overflows, and compiling one on a full stack aborts V8.
  const text = error instanceof RangeError ? error.message.toLowerCase() : '';
  if (!text.includes('allocation failed') && !text.includes('out of memory')) return error;
  const message = 'Could not allocate memory to sort in. Free some or sort fewer keys.';
  return new SortError('out-of-memory', message, { cause: error });
}
