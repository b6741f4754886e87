// What the module imports.

/** Takes the full block of a bucket, which the module then fills again. */
export declare function flush(bucket: usize): void;
