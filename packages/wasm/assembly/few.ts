// Sorts a handful of keys one by one. Vectors would wait longer for the stores before them than this takes.
import { decodeOne, encodeOne } from './formats';

/** Beyond this length, a block of the network is quicker. */
export const MAX_FEW_LENGTH: usize = 5;

/** Insertion without branches: every key is compared with all those before it. */
export function sortFew<T>(format: usize, keys: usize, length: usize): void {
  const end = keys + length * sizeof<T>();
  for (let next = keys; next < end; next += sizeof<T>()) {
    let carried = encodeOne<T>(load<T>(next), format);
    for (let at = keys; at < next; at += sizeof<T>()) {
      const code = load<T>(at);
      store<T>(at, min<T>(code, carried));
      carried = max<T>(code, carried);
    }
    store<T>(next, carried);
  }
  for (let at = keys; at < end; at += sizeof<T>()) store<T>(at, decodeOne<T>(load<T>(at), format));
}
