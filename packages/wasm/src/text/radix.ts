// Copies the sort keys of strings into a workspace, and runs the kernel of assembly/text.ts on them.
import { SortError } from '@bitonic/keys';
import { inSlices, type Pause, type Steps } from '../arrays/slices.ts';
import { after, allocate, type Workspace, workspace } from '../simd/workspace.ts';
import { JOINED_STRINGS, MIN_PAUSING_BYTES, STRINGS_PER_PAUSE, USUAL_UNIT_BITS } from '../tuning.ts';
import { samplePositions } from './sample.ts';
import { cut, MAX_BYTES_PER_UNIT, type WriteKey, writeCodeUnits } from './sort-keys.ts';

/** The order of the first `window` units of each string. */
interface WindowOrder {
  readonly order: Uint32Array<ArrayBuffer>;
  /** For each position, 1 if the string there ties with the one before. */
  readonly ties: Uint8Array;
  /** Whether any string may be longer than that. */
  readonly truncated: boolean;
}

/** Beside its key a string takes a start, an index, a tie flag, a code twice, and a share of the stack of runs. */
const BYTES_PER_STRING = 4 + 4 + 1 + 8 + 8 + 8;
/** Addresses stay below 2^31, where they are small integers to the engine. Longer text is sorted by comparisons. */
const MAX_BYTES = 2 ** 31 - 2 ** 24;

/** Sorts many strings by the keys of their first `window` units. Gives nothing if no workspace holds those. */
export function* radixSort(
  texts: readonly string[],
  window: number,
  writeKey: WriteKey,
  pause: Pause,
): Steps<WindowOrder | undefined> {
  const fixedBytes = BYTES_PER_STRING * texts.length;
  const unitsOf = (text: string) => Math.min(text.length, window);
  // Measuring all strings would miss the cache for each, so the first attempt trusts a sample.
  const sample = samplePositions(texts.length);
  const meanUnits = sample.reduce((sum, position) => sum + unitsOf(texts[position]), 0) / sample.length;
  const longestJoin = MAX_BYTES_PER_UNIT * JOINED_STRINGS * window;
  let keyBytes = Math.ceil((USUAL_UNIT_BITS / 8) * meanUnits * texts.length) + longestJoin;

  for (let attempt = 0; attempt < 2 && fixedBytes + keyBytes <= MAX_BYTES; attempt++) {
    const pausing = fixedBytes + keyBytes >= MIN_PAUSING_BYTES ? pause : undefined;
    const space = findWorkspace(fixedBytes + keyBytes, pausing !== undefined);
    const sorted = space && (yield* sortIn(space, texts, window, writeKey, pausing));
    if (sorted || !space) return sorted;
    keyBytes = 0;
    yield* inSlices(texts.length, pause, (start, end) => {
      for (let i = start; i < end; i++) keyBytes += MAX_BYTES_PER_UNIT * unitsOf(texts[i]);
    });
  }
  return undefined;
}

/** Other sorts use the kept workspace during a pause, so a sort that pauses needs one of its own. */
function findWorkspace(bytes: number, pauses: boolean): Workspace | undefined {
  try {
    return pauses ? allocate(bytes) : workspace(bytes);
  } catch (error) {
    if (error instanceof SortError) return undefined;
    throw error;
  }
}

/** Gives nothing if the keys do not fit. */
function* sortIn(
  space: Workspace,
  texts: readonly string[],
  window: number,
  writeKey: WriteKey,
  pause: Pause,
): Steps<WindowOrder | undefined> {
  const count = texts.length;
  const order = after(space.heap, 4 * (count + 1));
  const ties = after(order, 4 * count);
  const codes = after(ties, count);
  const spare = after(codes, 8 * count);
  const stack = after(spare, 8 * count);
  const keys = after(stack, 8 * count);

  const memory = space.view('u8', 0, keys + space.capacity - BYTES_PER_STRING * count) as Uint8Array;
  const copier = new KeyCopier(memory, space.view('u32', space.heap, count + 1) as Uint32Array, keys, writeKey);
  let fits = true;
  yield* inSlices(count, pause, (start, end) => {
    for (; fits && start < end; start += JOINED_STRINGS) {
      fits = copier.append(cut(texts, start, Math.min(end, start + JOINED_STRINGS), window));
    }
  });
  if (!fits) return undefined;

  space.wasm.startTextSort(count, space.heap, order, ties, codes, spare, stack);
  while (space.wasm.continueTextSort(STRINGS_PER_PAUSE)) if (pause) yield pause();
  return {
    order: (space.view('u32', order, count) as Uint32Array).slice(),
    ties: memory.slice(ties, ties + count),
    truncated: copier.longest >= window,
  };
}

/** Lays keys end to end, and notes the address of each. */
class KeyCopier {
  /** The units in the longest string so far. */
  longest = 0;
  readonly #memory: Uint8Array;
  readonly #starts: Uint32Array;
  readonly #writeKey: WriteKey;
  /** Copies ASCII many times faster than a loop does. Audio worklets and jsdom have none. */
  readonly #encoder: TextEncoder | undefined;
  #count = 0;
  #wasAscii = true;

  constructor(memory: Uint8Array, starts: Uint32Array, first: number, writeKey: WriteKey) {
    this.#memory = memory;
    this.#starts = starts;
    this.#writeKey = writeKey;
    this.#encoder = writeKey === writeCodeUnits && typeof TextEncoder === 'function' ? new TextEncoder() : undefined;
    starts[0] = first;
  }

  /** Returns false if the keys might not fit. */
  append(strings: string[]): boolean {
    const [memory, starts, writeKey] = [this.#memory, this.#starts, this.#writeKey];
    const joined = strings.join('');
    let count = this.#count;
    const first = starts[count];
    if (first + MAX_BYTES_PER_UNIT * joined.length > memory.length) return false;

    // The encoder reaches the last unit within one byte a unit only if all are ASCII.
    const encoded = this.#wasAscii && this.#encoder?.encodeInto(joined, memory.subarray(first, first + joined.length));
    const ascii = encoded && encoded.read === joined.length;
    let at = first;
    for (let i = 0, from = 0; i < strings.length; i++) {
      const to = from + strings[i].length;
      if (to - from > this.longest) this.longest = to - from;
      at = ascii ? first + to : writeKey(joined, from, to, memory, at);
      starts[++count] = at;
      from = to;
    }
    this.#count = count;
    this.#wasAscii = at - first === joined.length;
    return true;
  }
}
