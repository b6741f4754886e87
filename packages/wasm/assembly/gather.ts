// Moves elements into an order.

function gatherAs<T>(from: usize, order: usize, length: usize, to: usize): void {
  for (const end = order + length * 4; order < end; order += 4, to += sizeof<T>()) {
    store<T>(to, load<T>(from + load<usize>(order) * sizeof<T>()));
  }
}

/** Writes the element at each index of `order` to `to`. An element has `bytes` bytes. */
export function gather(from: usize, bytes: usize, order: usize, length: usize, to: usize): void {
  if (bytes === 4) gatherAs<i32>(from, order, length, to);
  else if (bytes === 8) gatherAs<i64>(from, order, length, to);
  else if (bytes === 2) gatherAs<i16>(from, order, length, to);
  else gatherAs<i8>(from, order, length, to);
}
