// Dealing keys with values. The keys stay as they are, since a stable sort gives all NaNs one code.
import { type KeyArray, keyTypeOf } from '@bitonic/keys';
import { copy, range } from '../arrays/views.ts';
import { CHUNK_WORDS, DEALER_BYTES, type Dealer, wordsOf } from './dealer.ts';
import { after } from './workspace.ts';

/** The blocks of keys, those of values that are twice as wide, and a chunk of keys, of codes and of such values. */
export const PAIR_DEALER_BYTES: number = 3 * DEALER_BYTES + 4 * 4 * CHUNK_WORDS;

/** A column, and the block in the workspace that each bucket fills from it. */
export interface DealtColumn {
  readonly words: Int32Array;
  readonly blocks: readonly Int32Array[];
  readonly wordsPerKey: number;
}

/** The columns of a deal, and the call that runs it. */
export interface Dealing {
  readonly columns: readonly DealtColumn[];
  deal(onFull: (bucket: number) => void): void;
}

/** @param values Of 32 or 64 bits. */
export function withValues(dealer: Dealer, values: KeyArray): Dealing {
  const { space, format, start } = dealer;
  const width = values.BYTES_PER_ELEMENT;
  const codes = after(start, 4 * CHUNK_WORDS);
  const chunk = after(codes, 4 * CHUNK_WORDS);
  const mirror = after(chunk, 8 * CHUNK_WORDS);
  return {
    columns: [dealer, { words: wordsOf(values), blocks: dealer.mirrorBlocks(mirror, width), wordsPerKey: width / 4 }],
    deal: (onFull) =>
      dealer.deal(onFull, (length, first) => {
        copy(range(values, first, first + length), space.view(keyTypeOf(values), chunk, length));
        space.wasm.dealPairs(format, start, length, codes, chunk, width, dealer.blocks[0].byteOffset, mirror);
      }),
  };
}
