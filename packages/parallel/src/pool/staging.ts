import { type KeyArray, type KeyType, keyBytes, viewKeys } from '@bitonic/keys';

/**
 * The memory in which a call's keys are sorted, apart from the caller's arrays. It is kept between calls, because
 * touching fresh pages costs several times as much as copying.
 */
export class Staging {
  readonly shared: boolean;
  readonly #buffers: ArrayBufferLike[] = [];
  #taken = 0;

  constructor(shared: boolean) {
    this.shared = shared;
  }

  get byteLength(): number {
    return this.#buffers.reduce((sum, buffer) => sum + buffer.byteLength, 0);
  }

  /** An array that is the taker's until the next {@link recycle}. Its contents are left over from earlier calls. */
  take(keyType: KeyType, length: number): KeyArray {
    const byteLength = length * keyBytes(keyType);
    const kept = this.#buffers[this.#taken]?.byteLength;
    if (kept === undefined || kept < byteLength) {
      // Workers let go of an outgrown buffer only when they collect garbage, so grow in few steps.
      const size = Math.max(byteLength, Math.ceil(1.5 * (kept ?? 0)));
      const Memory = this.shared ? SharedArrayBuffer : ArrayBuffer;
      this.#buffers[this.#taken] = new Memory(size);
    }
    return viewKeys(keyType, this.#buffers[this.#taken++], 0, length);
  }

  owns(array: KeyArray): boolean {
    return this.#buffers.includes(array.buffer);
  }

  recycle(): void {
    this.#taken = 0;
  }
}
