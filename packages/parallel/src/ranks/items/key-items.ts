import { compareKeys, decodeKeys, encodeKeys, type KeyArray, type KeyType, keyBits, keyBytes } from '@bitonic/keys';
import { sortKeySegments, sortKeys } from '@bitonic/wasm';
import { mergeRuns } from '@bitonic/wasm/internal';
import { bytesOf, keysOf } from '../../bytes.ts';
import { boundsOf } from '../../numbers.ts';
import { maxRankKeys } from '../limits.ts';
import type { ItemKind } from './item-kind.ts';

/** Keys alone, as they are. All the work runs on @bitonic/wasm. */
export function keyItems(keyType: KeyType, descending: boolean): ItemKind {
  const bytes = keyBytes(keyType);
  const order = { descending };
  const view = (items: Uint8Array) => keysOf(keyType, items);
  const codeAt = (keys: KeyArray, at: number) => encodeKeys(keys.subarray(at, at + 1), order)[0];

  return {
    bytes,
    maxLength: maxRankKeys(keyType),
    load([keys], _position, items) {
      items.set(bytesOf(keys));
      sortKeys(view(items), order);
    },
    unload: (items) => [view(items)],
    pad(items) {
      const lastCode = keyBits(view(new Uint8Array(bytes).fill(0xff)));
      const [lastKey] = keyBits(decodeKeys(lastCode, keyType, order));
      keyBits(view(items)).fill(lastKey as never);
    },
    before(a, b) {
      const [x, y] = [view(a), view(b)];
      return (i, j) => {
        const comparison = compareKeys(x[i], y[j], descending);
        return comparison === 0 && Number.isNaN(x[i]) ? codeAt(x, i) < codeAt(y, j) : comparison < 0;
      };
    },
    mergeRuns(runs, into) {
      const offsets = Uint32Array.from(boundsOf(runs.map((run) => run.length / bytes)));
      if (mergeRuns(runs.map(view), offsets, descending, view(into)) >= 0) throw new RangeError('A run is not sorted.');
    },
    sortGroups(items, groupLength) {
      const offsets = new Uint32Array(items.length / bytes / groupLength + 1).map((_, group) => group * groupLength);
      sortKeySegments(view(items), offsets, order);
    },
  };
}
