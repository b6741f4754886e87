// Inputs for sort and argsort, and the contenders that every CPU suite races on them.
import { argsort, sort } from '@bitonic/sort';
import {
  assertArgsort,
  assertSameBits,
  concat,
  gather,
  identity,
  type Keys,
  type KeyType,
  makeKeys,
  type Pattern,
  referenceCompare,
  referenceSort,
  testSeed,
  typeOf,
} from '@bitonic/testkit';
import { type Contender, type Settings, timed } from '../harness/index.ts';

export type Call = 'sort' | 'argsort';

/** Sorted keys, or indices. */
type Output = ArrayLike<number | bigint>;

/** One way to sort. Each returns the result in JavaScript's own memory, so that its copies are timed. */
export interface Library {
  sort(keys: Keys): Keys;
  argsort?(keys: Keys): ArrayLike<number>;
  /** It is held to the whole contract: stable, and exact in zeros and NaNs. Peers need only order the numbers. */
  readonly exact?: boolean;
}

export const bitonic: Library = { sort, argsort, exact: true };

type ComparatorOf = (keys: Keys) => (a: number, b: number) => number;

/** One for each key type, compiled apart as in a real program: one that has seen many types runs slower. */
const comparators: Partial<Record<KeyType, ComparatorOf>> = {};

export const builtIn: Library = {
  sort: (keys) => keys.sort(),
  argsort(keys) {
    const type = typeOf(keys);
    comparators[type] ??= new Function(type, `return (a, b) => ${type}[a] - ${type}[b]`) as ComparatorOf;
    return identity(keys.length).sort(comparators[type](keys));
  },
};

/** Subtraction cannot order bigints or NaNs. The built-in gets this slower comparator only where it must. */
const carefulBuiltIn: Library = {
  ...builtIn,
  argsort: (keys) => identity(keys.length).sort((a, b) => referenceCompare(keys[a], keys[b])),
};

/** The length of the headline races. */
export const standardLength = ({ quick }: Settings) => (quick ? 2 ** 12 : 2 ** 20);

/** A short call cannot be timed alone, and a branch predictor learns a short input that is repeated. */
const KEYS_PER_ATTEMPT = 2 ** 17;
const MOST_ARRAYS = 2 ** 13;

/** One call, made on each of some arrays of one length. */
export class Workload {
  readonly call: Call;
  readonly arrayCount: number;
  readonly #length: number;
  readonly #keys: Keys;
  readonly #sorted: Keys;
  #kept: Keys[] | undefined;

  constructor(call: Call, arrays: Keys[]) {
    this.call = call;
    this.arrayCount = arrays.length;
    this.#length = arrays[0].length;
    this.#keys = concat(arrays);
    this.#sorted = concat(arrays.map((keys) => referenceSort(keys)));
  }

  /** Enough different arrays in a pattern to time well. */
  static of(settings: Settings, call: Call, type: KeyType, length: number, pattern: Pattern): Workload {
    const count = Math.min(settings.quick ? 4 : MOST_ARRAYS, Math.ceil(KEYS_PER_ATTEMPT / length));
    const arrays = Array.from({ length: count }, (_, i) => makeKeys(type, length, pattern, testSeed() + i));
    return new Workload(call, arrays);
  }

  /** A library's attempts at this workload. The library must have the call. */
  contender(library: Library): Contender {
    const careful = library === builtIn && (typeof this.#keys[0] === 'bigint' || this.#keys.some(Number.isNaN));
    const run = (careful ? carefulBuiltIn : library)[this.call] as (keys: Keys) => Output;
    return () => {
      const arrays = this.#freshArrays();
      const outputs = new Array<Output>(arrays.length);
      return timed(
        () => {
          for (let i = 0; i < arrays.length; i++) outputs[i] = run(arrays[i]);
        },
        () => (library.exact ? this.#verifyExactly(outputs) : this.#verifyLoosely(outputs)),
      );
    };
  }

  /** Arrays of their own, not views: engines keep short ones on the heap, where asking for `buffer` is slow. */
  #freshArrays(): Keys[] {
    const inputs = this.#split(this.#keys);
    if (inputs.length === 1) return [inputs[0].slice()];
    // Many arrays are refilled. Freeing thousands falls into every other attempt, and doubles its time.
    this.#kept ??= inputs.map((keys) => keys.slice());
    for (const [i, keys] of inputs.entries()) this.#kept[i].set(keys as never);
    return this.#kept;
  }

  #split(keys: Keys): Keys[] {
    return Array.from({ length: this.arrayCount }, (_, i) => keys.subarray(i * this.#length, (i + 1) * this.#length));
  }

  #verifyExactly(outputs: Output[]): void {
    if (this.call === 'sort') assertSameBits(concat(outputs as Keys[]), this.#sorted);
    else for (const [i, keys] of this.#split(this.#keys).entries()) assertArgsort(keys, outputs[i] as Uint32Array);
  }

  #verifyLoosely(outputs: Output[]): void {
    const inOrder = (keys: Keys, i: number) => gather(keys, checkPermutation(outputs[i] as ArrayLike<number>));
    const got = concat(this.call === 'sort' ? (outputs as Keys[]) : this.#split(this.#keys).map(inOrder));
    const wanted = this.#sorted;
    for (let i = 0; i < wanted.length; i++) {
      if (got[i] !== wanted[i] && !Object.is(got[i], wanted[i])) throw new Error(`key ${i} is out of order`);
    }
  }
}

function checkPermutation(indices: ArrayLike<number>): ArrayLike<number> {
  const seen = new Uint8Array(indices.length);
  for (let i = 0; i < indices.length; i++) {
    if (seen[indices[i]]++ !== 0) throw new Error(`index ${indices[i]} is repeated or out of range`);
  }
  return indices;
}

/** The calls that are raced against every peer. */
export const HEADLINE_CALLS: readonly { call: Call; type: KeyType }[] = [
  { call: 'sort', type: 'i32' },
  { call: 'sort', type: 'f32' },
  { call: 'sort', type: 'f64' },
  { call: 'argsort', type: 'f32' },
];
