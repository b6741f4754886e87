// Counting sort of 8-bit and 16-bit keys as they are, with no room needed for codes. `N` is `i8` or `i16`.
import { TABLE } from './digits';
import { decodeNarrow } from './formats';
import { bump, repeat } from './histogram';

function binOf<N>(key: N): usize {
  return usize(i32(key) & ((1 << (sizeof<N>() * 8)) - 1)) << 2;
}

export function sortNarrow<N>(keys: usize, length: usize, format: usize): void {
  const values = 1 << i32(sizeof<N>() * 8);
  const end = keys + length * sizeof<N>();
  memory.fill(TABLE, 0, values * 4);
  let next = keys;
  // The loads of a round come first, so that they need not wait to learn where its stores go.
  for (; next + sizeof<N>() * 4 <= end; next += sizeof<N>() * 4) {
    const a = binOf<N>(load<N>(next));
    const b = binOf<N>(load<N>(next, sizeof<N>()));
    const c = binOf<N>(load<N>(next, sizeof<N>() * 2));
    const d = binOf<N>(load<N>(next, sizeof<N>() * 3));
    bump(a, 1);
    bump(b, 1);
    bump(c, 1);
    bump(d, 1);
  }
  for (; next < end; next += sizeof<N>()) bump(binOf<N>(load<N>(next)), 1);
  for (let code = -values / 2, at = keys; at < end; code++) {
    const key = decodeNarrow<N>(code, format);
    const stop = at + load<usize>(binOf<N>(key), TABLE) * sizeof<N>();
    repeat<N>(key, at, stop, end);
    at = stop;
  }
}
