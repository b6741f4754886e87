import { createSorter } from '@bitonic/sort';

declare const origin: Uint8Array, delay: Int16Array, signal: AbortSignal;

const sorter = await createSorter({ backend: 'threads' });

// By origin, then the longest delay first. A newer click aborts the signal.
const rows = await sorter.argsortColumns([origin, delay], { descending: [false, true], signal });
console.log(delay[rows[0]]);
