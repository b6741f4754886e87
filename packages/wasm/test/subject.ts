import {
  argsortKeySegments,
  argsortKeys,
  gatherKeys,
  mergeKeys,
  selectKeys,
  sortKeySegments,
  sortKeys,
} from '@bitonic/wasm';
import { sortKeyPairs } from '@bitonic/wasm/internal';

function reorder(order, ...arrays) {
  for (const array of arrays) gatherKeys(array, order, array);
}

/** This package in the shape that the conformance suite tests. */
export const subject = {
  sort: sortKeys,
  argsort: argsortKeys,
  sortPairs: (keys, values, { descending }) => sortKeyPairs(keys, values, Boolean(descending)),
  merge: mergeKeys,
  sortSegments(keys, offsets, { descending, values }) {
    if (values) reorder(argsortKeySegments(keys, offsets, { descending }), keys, values);
    else sortKeySegments(keys, offsets, { descending });
  },
  topK(keys, k, { smallest }) {
    const indices = selectKeys(keys, k, { descending: !smallest });
    return { keys: gatherKeys(keys, indices), indices };
  },
};
