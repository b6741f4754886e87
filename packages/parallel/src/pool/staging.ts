import { type KeyArray, keyTypeOf, viewKeys } from '@bitonic/keys';

/**
 * The memory in which a call's keys are sorted, apart from the caller's arrays. It is kept between calls, because
 * touching fresh pages costs several times as much as copying.
 */
export class Staging {
  readonly shared: boolean;
  /** The bytes of the callers' shared buffers that the workers have been sent. */
  seenBytes = 0;
  readonly #visible = new WeakSet<ArrayBufferLike>();
  /** The buffers that last for a call. */
  readonly #buffers: ArrayBufferLike[] = [];
  #taken = 0;
  /** The buffers that last for a task, and are not in use. */
  readonly #spares: ArrayBufferLike[] = [];

  constructor(shared: boolean) {
    this.shared = shared;
  }

  /** All the memory that ending the workers could free. */
  get byteLength(): number {
    return [...this.#buffers, ...this.#spares].reduce((sum, buffer) => sum + buffer.byteLength, this.seenBytes);
  }

  /** Whether workers can use an array where it is. The caller of this means to send it to them if so. */
  canShare({ buffer }: KeyArray): boolean {
    if (!this.shared || buffer[Symbol.toStringTag] !== 'SharedArrayBuffer') return false;
    if (!this.#visible.has(buffer)) this.seenBytes += buffer.byteLength;
    this.#visible.add(buffer);
    return true;
  }

  /** An array of the type of `model`, until the next {@link recycle}. Its contents are left over from earlier calls. */
  take(model: KeyArray, length: number): KeyArray {
    const byteLength = length * model.BYTES_PER_ELEMENT;
    const kept = this.#buffers[this.#taken]?.byteLength;
    if (kept === undefined || kept < byteLength) {
      // Workers let go of an outgrown buffer only when they collect garbage, so grow in few steps.
      this.#buffers[this.#taken] = this.#allocate(Math.max(byteLength, Math.ceil(1.5 * (kept ?? 0))));
    }
    return viewKeys(keyTypeOf(model), this.#buffers[this.#taken++], 0, length);
  }

  recycle(): void {
    this.#taken = 0;
  }

  /** An array of the type of `model` for one task, in a buffer of its own, which can be transferred. */
  borrow(model: KeyArray, length: number): KeyArray {
    const byteLength = length * model.BYTES_PER_ELEMENT;
    // Sizes are powers of two, so that few kinds of buffer serve all tasks.
    const size = Math.max(byteLength, 2 ** Math.min(30, Math.ceil(Math.log2(Math.max(byteLength, 8)))));
    const index = this.#spares.findLastIndex((spare) => spare.byteLength >= size && spare.byteLength <= 4 * size);
    return viewKeys(keyTypeOf(model), index < 0 ? this.#allocate(size) : this.#spares.splice(index, 1)[0], 0, length);
  }

  giveBack(buffers: readonly ArrayBufferLike[]): void {
    this.#spares.push(...buffers);
  }

  #allocate(byteLength: number): ArrayBufferLike {
    const buffer = this.shared ? new SharedArrayBuffer(byteLength) : new ArrayBuffer(byteLength);
    this.#visible.add(buffer);
    return buffer;
  }
}
