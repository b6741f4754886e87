// Every value of the sorts of typed arrays that was chosen by measurement, beside its reason. None changes a result. Lengths are in keys.
// scripts/build.ts hands the plain numbers to assembly/ too.

// Routes

/** Up to here the built-in sort finishes before the keys could be copied into WebAssembly and back. */
export const MAX_BUILT_IN_LENGTH = 12;

/** By key type, the least and the greatest length at which an engine's built-in sort beats the kernels. */
export type BuiltInLengths = Readonly<Record<string, readonly [number, number] | undefined>>;

/** Firefox sorts bytes by counting, with no copies, and 32-bit integers by radix, which wins while they fit the cache. */
export const FIREFOX_BUILT_IN_LENGTHS: BuiltInLengths = {
  u8: [2048, Infinity],
  i8: [2048, Infinity],
  u32: [32_768, 1_500_000],
  i32: [32_768, 1_500_000],
};

/** Bun 1.5 sorts bytes by counting, and 16-bit and 32-bit integers by radix. */
export const BUN_BUILT_IN_LENGTHS: BuiltInLengths = {
  u8: [2048, Infinity],
  i8: [2048, Infinity],
  u16: [512, 50_000],
  i16: [512, 50_000],
  u32: [2048, 2_000_000],
  i32: [2048, 2_000_000],
};

/** From here, counting every 8-bit or 16-bit value beats widening the keys. Indexed by the bytes of a key. */
export const MIN_COUNTING_LENGTH: readonly number[] = [0, 256, 32_768];

/** Shorter arrays stay in the cache when copied in whole, and the radix sort tests there whether they are in order. */
export const MIN_SHORTCUT_LENGTH = 32_768;

/** From here, by payload, the sample sort beats copying the whole array in, which no longer fits the cache. */
export const MIN_SAMPLE_SORT_LENGTH = { none: 1_048_577, indices: 1_400_000, values: 524_288 } as const;

// Copies into the workspace

/** A pass that reads each key once takes this many at a time, which the second-level cache holds. */
export const CHUNK_LENGTH = 8192;

/** A shortcut's first chunk is short, since most input fails it at once. Later chunks double. */
export const FIRST_CHUNK_LENGTH = 64;

/** Segments and merges are taken about this many keys at a time: in the cache, and with few calls. */
export const BATCH_LENGTH = 32_768;

/** The workspace that is kept between calls: 32 MiB. Touching fresh memory costs about as much as sorting it. */
export const KEPT_BYTES = 33_554_432;

/** What a program that sorts only short arrays keeps: 512 KiB. With two sizes, growing inputs pay for one move. */
export const SMALL_KEPT_BYTES = 524_288;

/** Looking at an array's buffer, or making a view, costs more than sorting this many keys. */
export const MAX_SHORT_LENGTH = 256;

// Copies to and from shared memory

/** A copy that must be shifted within a word goes through a private buffer that fits the first-level cache. */
export const BOUNCE_BYTES = 16_384;

/** Reads this far apart are enough to start the processor's own fetching ahead. */
export const TOUCH_BYTES = 1024;

/** Up to here, a piece is read before that fetching is at full speed. */
export const MAX_TOUCHED_BYTES = 16_384;

// Sample sort

/** The block that each bucket fills stays in the second-level cache. A bucket's number must fit a byte. */
export const MAX_BUCKETS = 256;

/** Blocks are read back in no order, and shorter ones wait on memory. */
export const BLOCK_BYTES = 4096;

/** A copy to or from shared memory is slow to start, so workers fill longer blocks. */
export const WORKER_BLOCK_BYTES = 8192;

/**
 * Where blocks start within a 4 KiB page. Large arrays start just past a page, and processors copy slowly to a target
 * that lies just past its source in the low 12 bits of the address.
 */
export const BLOCK_PAGE_OFFSET = 2048;

/** Sampled keys for each bucket. With 8, a bucket is seldom more than twice the mean. */
export const OVERSAMPLING = 8;

/** The workspace holds 1/16 of the rows, which is 16 mean buckets. Only a very unlucky sample gives a longer one. */
export const BUCKET_ROOM_DIVISOR = 16;

/** A digit may hold this many splitters before the buckets are too uneven to do without a search among them. */
export const MAX_UNSEARCHED_SPLITTERS = 3;

// Selection and batches

/** Selecting by the minima of blocks needs this many keys, and blocks this long, to repay its extra passes. */
export const MIN_BLOCK_SELECT_LENGTH = 1024;
export const MIN_SELECT_BLOCK_LENGTH = 8;

/** A chunk must hold whole blocks. */
export const MAX_SELECT_BLOCK_LENGTH = 4096;

/** With fewer keys for each one picked, too many of a row's 16-bit keys are candidates for a selection to pay. */
export const MIN_KEYS_PER_PICK = 16;

/** From here, selecting from each row apart beats ordering the start of many rows in one call. */
export const MIN_SELECTED_ROW_LENGTH = 4096;

// Tally

/** Stop counting past n / 64 distinct values, so that a vain tally costs about a hundredth of the sort. */
export const KEYS_PER_TALLIED_VALUE = 64;

/** The hash table of this many distinct values stays in the second-level cache. */
export const MAX_TALLIED_VALUES = 8192;

// Radix sort

/** Up to here a network alone beats another radix level. */
export const NETWORK_LENGTH = 1024;

/** The 64-bit network has half the lanes and slower comparators, so past here 32-bit tags win. */
export const WIDE_NETWORK_LENGTH = 64;

/** Up to here, insertion is quicker than tags. */
export const MAX_INSERTION_LENGTH = 6;

/** Smaller radix buckets lose more to padding and calls than they save in steps. */
export const MIN_RADIX_BUCKET_LENGTH = 256;

/** The network's keys must stay in the first-level cache. Up to that, longer leaves beat more write streams. */
export const MAX_LEAF_BYTES = 16_384;

/** About this many radix buckets are written at once, so that the line at each cursor stays in the first-level cache. */
export const FAN_OUT = 256;

/** From here a sample tells the range of most codes, which saves a pass. */
export const MIN_SAMPLED_LENGTH = 2048;

/** That sample has this many codes. On average 1/32 of all then lie outside its range, and most of those in its margin. */
export const RANGE_SAMPLES = 64;

/** In JavaScript, below this many keys, clearing the counters of a radix sort costs more than comparing. */
export const MIN_JAVASCRIPT_RADIX_LENGTH = 64;

/** Past this many runs, rounds of merges cost more than one sort. */
export const MAX_MERGED_RUNS = 32;

// Text

/** Fewer strings do not repay the sample and the workspace of the radix sort. */
export const MIN_RADIX_STRINGS = 256;

/** A collator also needs its characters ranked, and a trial of those ranks. */
export const MIN_COLLATED_STRINGS = 2048;

/** A sample of this many strings or rows tells their runs and their shared prefixes well enough. */
export const MAX_SAMPLED_ITEMS = 64;

/** Short input gets a smaller sample, which then costs a few hundredths of its sort. */
export const ITEMS_PER_SAMPLE = 32;

/** Merging more sorted runs than about this takes longer than sorting afresh. */
export const MAX_PRESORTED_RUNS = 4;

/**
 * The most code units that neighbours in a sorted sample may usually share; past that, comparing strings in place beats
 * copying them. A collator's keys are slower to make, and strings that mostly repeat take few comparisons.
 */
export const MAX_SHARED_UNITS = { plain: 256, collated: 96, repeated: 32 } as const;

/** True neighbours share more than those of a sample, so the radix sort gets this many units for each shared one. */
export const WINDOW_PER_SHARED_UNIT = 4;

/** The radix sort gets this many more units of each string, which covers words, times and UUIDs whole. */
export const MIN_WINDOW = 40;

/** Ranking the sample's characters, of which Chinese has thousands, repays with this many strings for each. */
export const STRINGS_PER_CHARACTER = 16;

/** If the ranks of characters misplace more than one in this many of a sample, mending costs what they save. */
export const MAX_MISPLACED_ONE_IN = 8;

/** While mending, a string may move back this far, and one place on average. One that must go further starts a run. */
export const MAX_MENDING_MOVES = 16;

/** Room in the workspace for a code unit. Most text takes 8 bits; text that turns out to take more is copied again. */
export const USUAL_UNIT_BITS = 12;

/** Strings are joined this many at a time: one long flat string is quicker to read than many short ones. */
export const JOINED_STRINGS = 256;

/** Up to this many strings that agree so far, comparing them is quicker than making codes. */
export const MAX_COMPARED_RUN = 6;

// Merge sort by comparisons

/** Shorter runs are lengthened by binary insertion, to between half of this and all of it. */
export const MAX_INSERTION_RUN = 32;

/** When one run has won this often in a row, a search for the end of its streak saves comparisons. */
export const GALLOP_STREAK = 7;

/** Making a view to copy from takes about as long as copying this many indices one by one. */
export const MAX_LOOPED_COPY = 64;

// Pauses for the event loop

/** About a millisecond of work where each element takes a cache miss or a call of a collator. */
export const SLICE_LENGTH = 4096;

/** The text kernel sorts runs of this many strings in about a millisecond. */
export const STRINGS_PER_PAUSE = 32_768;

/** With less than 2 MiB of workspace the whole radix sort of text takes a few milliseconds, and does not pause. */
export const MIN_PAUSING_BYTES = 2_097_152;
