import type { Chart } from './chart.ts';

const overBuiltIn = { values: /^Over built-in/, axis: 'Speed over the built-in sort (×)' };
const SOFTWARE_TIME = 'Time on a software adapter (ms); shorter is better';

/** The benchmark tables that have a chart, by id. */
export const CHARTS: Record<string, Chart> = {
  peers: { values: /\(ms\)$/, by: ['Call'], axis: 'Time (ms); shorter is better' },
  flights: { ...overBuiltIn, by: ['Call', 'Input'] },
  'key-types': { ...overBuiltIn, by: ['Call'] },
  sizes: { ...overBuiltIn, by: ['Type'], along: 'Keys' },
  calls: { values: /^Over rival/, by: ['Call'], axis: 'Speed over the rival (×)' },
  threads: { values: /^Speed-up/, by: ['Call', 'Keys', 'Route'], axis: 'Speed over one thread (×)' },
  mpi: { values: /^Speed-up/, by: ['Strategy'], axis: 'Speed over one rank (×)' },
  'gpu-peers': { values: /^Time/, by: ['Sort'], axis: SOFTWARE_TIME },
  'gpu-algorithms': { values: /^Time/, by: ['Sort'], axis: SOFTWARE_TIME },
  'peters-forms': { values: /^Moved/, by: ['Form'], axis: 'Bytes moved for each key; shorter is better' },
  'ionescu-counts': {
    values: /^Volume/,
    by: ['Strategy'],
    along: 'Ranks (count)',
    axis: 'Keys sent over keys held (×)',
  },
};
