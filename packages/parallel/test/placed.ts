/** A copy of an array, in shared or in private memory, that starts one element into its buffer. */
export function placed(array, place: 'shared' | 'private') {
  const Memory = place === 'shared' ? SharedArrayBuffer : ArrayBuffer;
  const copy = new array.constructor(new Memory(array.byteLength + array.BYTES_PER_ELEMENT)).subarray(1);
  copy.set(array);
  return copy;
}
