import type { Chart } from './chart.ts';

/** The benchmark tables that have a chart, by id. */
export const CHARTS: Record<string, Chart> = {
  'peters-forms': { values: /^Moved/, by: ['Form'], axis: 'Bytes moved for each key; shorter is better' },
  'ionescu-counts': {
    values: /^Volume/,
    by: ['Strategy'],
    along: 'Ranks (count)',
    axis: 'Keys sent over keys held (×)',
  },
};
