import { createSorter } from '@bitonic/sort';

declare const flights: { origin: Uint8Array; delay: Int16Array }, signal: AbortSignal;

const sorter = await createSorter({ backend: 'threads' });

// By origin, then the longest delay first. A newer click aborts the signal.
const criteria = ['origin', { key: 'delay', descending: true }] as const;
const order = await sorter.argsortBy(flights, criteria, { signal });
console.log(flights.delay[order[0]]);
