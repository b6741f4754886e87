// Ranges of one job that lie in the same buffer. In one dispatch WebGPU allows two writable bindings of a buffer if
// they do not overlap, but not a writable one beside a read-only one.
import type { View } from './views.ts';

const sameBuffer = (a: View, b: View) => a.binding.buffer === b.binding.buffer;

function checkDisjoint(a: View, b: View): void {
  if (Math.max(a.bytes[0], b.bytes[0]) >= Math.min(a.bytes[1], b.bytes[1])) return;
  const [first, second] = [a, b].map(({ bytes }) => bytes.join(' to '));
  throw new TypeError(
    `${a.name} and ${b.name} are the same buffer and overlap, at bytes ${first} and ${second}; give each its own range.`,
  );
}

/** `first`, with its binding cut short where that of `second` starts. */
function endBefore(first: View, second: View): View {
  const { binding, bytes } = first;
  if (bytes[1] > second.binding.offset) {
    const { name, alignment } = second;
    throw new RangeError(
      `${name} starts at byte ${second.bytes[0]}, too near the end of ${first.name} at ${bytes[1]} for a binding of its ` +
        `own; start it at ${Math.ceil(bytes[1] / alignment) * alignment}, the next multiple of ${alignment}, or later.`,
    );
  }
  return { ...first, binding: { ...binding, size: Math.min(binding.size, second.binding.offset - binding.offset) } };
}

/**
 * The one or two views that a job writes, with bindings that do not overlap. Throws if there are no such bindings.
 * @param read A range that the kernels read as they write.
 * @param count The count, which only the set-up kernel binds. It may lie anywhere outside the written ranges.
 */
export function separate(written: readonly View[], read: View | undefined, count: View | undefined): readonly View[] {
  for (const view of written) {
    if (count && sameBuffer(view, count)) checkDisjoint(view, count);
    if (read && sameBuffer(view, read)) {
      throw new TypeError(
        `${view.name} and ${read.name} are the same buffer, which one dispatch cannot bind both to write and only to ` +
          `read; give ${read.name} a buffer of its own.`,
      );
    }
  }
  const [a, b] = written;
  if (!b || !sameBuffer(a, b) || a.bytes[0] === a.bytes[1]) return written;
  checkDisjoint(a, b);
  return a.bytes[0] < b.bytes[0] ? [endBefore(a, b), b] : [a, endBefore(b, a)];
}
