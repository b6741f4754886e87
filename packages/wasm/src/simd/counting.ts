import { keyTypeOf } from '@bitonic/keys';
import { copyShared } from '../arrays/shared-copy.ts';
import type { Route } from './workspace.ts';

/** Sorts 8-bit or 16-bit keys without a payload, by counting each value. */
export const countingSort: Route = {
  workspaceBytes: ({ input }) => input[0].byteLength,
  sort(space, { input: [keys], descending }) {
    const keyType = keyTypeOf(keys);
    const inside = space.view(keyType, space.heap, keys.length);
    copyShared(keys, inside);
    space.wasm.sortByCounting(space.format(keyType, descending), space.heap, keys.length);
    copyShared(inside, keys);
  },
};
