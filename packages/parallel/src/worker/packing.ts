// Typed arrays cross between threads as plain descriptions of their memory. Deno's worker_threads visits every element of
// a typed array in a message, which takes a hundred times as long as sorting it.
import { isKeyArray, type KeyType, keyTypeOf, viewKeys } from '@bitonic/keys';

interface Packed {
  readonly packedType: KeyType;
  readonly buffer: ArrayBufferLike;
  readonly byteOffset: number;
  readonly length: number;
}

/** A copy of plain objects and arrays, in which each object that `replace` has a result for gives way to that. */
function replaceIn(value: unknown, replace: (value: object) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return typeof value[0] === 'object' ? value.map((item) => replaceIn(item, replace)) : value;
  return (
    replace(value) ?? Object.fromEntries(Object.entries(value).map(([name, item]) => [name, replaceIn(item, replace)]))
  );
}

/** The message to post. Its type stays the same for convenience: only {@link unpack} may read it. */
export function pack<Message>(message: Message): Message {
  return replaceIn(message, (value): Packed | undefined => {
    if (!isKeyArray(value)) return undefined;
    return { packedType: keyTypeOf(value), buffer: value.buffer, byteOffset: value.byteOffset, length: value.length };
  }) as Message;
}

export function unpack<Message>(message: Message): Message {
  return replaceIn(message, (value) => {
    const { packedType, buffer, byteOffset, length } = value as Packed;
    return packedType && viewKeys(packedType, buffer, byteOffset, length);
  }) as Message;
}
