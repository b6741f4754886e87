// Every value of the pool that was chosen by measurement, beside its reason. None changes a result. Lengths are in rows.

/** Past this many workers, the calling thread's copies of private arrays take most of the time. */
export const MAX_DEFAULT_THREADS = 8;

// Sample sort

/** Below this, partitioning costs more than a second worker saves. */
export const MIN_SAMPLE_SORT_LENGTH: number = 2 ** 18;

/**
 * Where a partition cannot repay its copies, arrays below this go whole to one worker. Longer ones are still cut into
 * tasks, which bounds a worker's memory and the wait after an abort.
 */
export const MAX_WHOLE_LENGTH: number = 2 ** 22;

/** By transfer the calling thread copies every row five times, not twice, and fewer workers than this do not repay that. */
export const MIN_TRANSFER_THREADS = 3;

/** Longer chunks leave fewer blocks part full, and shorter ones keep workers waiting less for the first and the last. */
export const MAX_CHUNK_LENGTH: number = 2 ** 20;

/** Buckets about this long sort fastest for each key. */
export const BUCKET_LENGTH: number = 2 ** 15;

/** Enough buckets to even out the workers' loads. */
export const MIN_BUCKETS_PER_THREAD = 4;

/** A task takes a third of a worker's share of the buckets that are left: few messages, and short tasks at the end. */
export const TASKS_PER_SHARE = 3;

/** The partition's part of the time, for progress reports. */
export const PARTITION_SHARE = 0.3;

// Tasks

/** The rows of a task of segments, top-k or a merge: a few milliseconds of work, which stays in a core's caches. */
export const TASK_LENGTH: number = 2 ** 18;

/** Tasks wait at each worker, so that it does not idle while the calling thread waits for a core. */
export const TASKS_PER_WORKER = 2;

/** The calling thread works on this many rows between two looks at the clock. */
export const SLICE_LENGTH: number = 2 ** 18;

/** The longest that the calling thread works before it lets the event loop turn: half a frame. */
export const TURN_MILLISECONDS = 8;

// Life of the workers

/** After a failure, running tasks get this long to end. That keeps warm workers through most aborts. */
export const GRACE_MILLISECONDS = 200;

/** A pool that idles this long while it holds more than IDLE_BYTES gives the memory back. */
export const IDLE_MILLISECONDS = 3000;
export const IDLE_BYTES: number = 2 ** 24;

/** Workers let go of a caller's shared buffers only when they collect garbage, so they are replaced after this many. */
export const MAX_SEEN_BYTES: number = 2 ** 30;

/** The addresses that a worker reserves for its code, heap and stack, with a margin. V8 aborts if it lacks them. */
export const WORKER_ADDRESS_BYTES: number = 2 ** 30;
