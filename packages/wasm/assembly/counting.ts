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
  for (let at = keys; at < end; at += sizeof<N>()) bump(binOf<N>(load<N>(at)), 1);
  for (let code = -values / 2, at = keys; at < end; code++) {
    const key = decodeNarrow<N>(code, format);
    const stop = at + load<usize>(binOf<N>(key), TABLE) * sizeof<N>();
    repeat<N>(key, at, stop, end);
    at = stop;
  }
}
