// What the pages show of the benchmarks' tables. Each selection must hold for a full run and for a --quick one.
import type { Ratios, Selection } from './select.ts';

const OVER_RIVAL = /^Over rival/;
const OVER_BUILT_IN = /^Over built-in/;
const ANY_RATIO = /\(×\)$/;
const LEAD = /^Bitonic's lead/;

/** For `<!-- excerpt name -->`. */
export const EXCERPTS: Record<string, Selection> = {
  rows: { table: 'rows', columns: /^(Work|Rows|Rival$|Over)/ },
  text: { table: 'text', rows: /^(?!German)/, columns: /^(Work|Strings|Bitonic|Over)/ },
  engines: { table: 'engines', rows: /^(sort (i32|f32|f64)|argsort f32)$/, columns: /./ },
  gpu: { table: 'gpu-peers', columns: /^(Sort|Time|Bitonic's lead|Dispatches)/ },
};

const ROWS_BY_COMPARATOR = { table: 'rows', rows: /^objects by three columns, comparator$/, columns: OVER_RIVAL };

/** For `<!-- value name -->`, which shows one figure, or the least and the greatest of several. */
export const VALUES: Record<string, Ratios & { readonly unit?: string }> = {
  'row-count': { ...ROWS_BY_COMPARATOR, columns: /^Rows$/, unit: '' },
  rows: ROWS_BY_COMPARATOR,
  'floats-elsewhere': { table: 'engines', rows: /^sort f32$/, columns: /^(?!Node).*\(×\)$/ },
  polars: { table: 'peers', columns: /^Over polars/ },
  workers: { table: 'threads', rows: /, default$/, columns: /^Speed-up/ },
  'sorter-time': { table: 'engines-sorter', columns: /^Later over plain/ },
  frames: { table: 'engines-frames', columns: ANY_RATIO },
  hold: { table: 'event-loop', columns: /^Worst hold/, unit: ' ms' },
  file: { table: 'file', rows: /^bitonic-sort/, columns: /^Over the comparator/ },
  'gpu-segments': { table: 'gpu-segment-peers', columns: LEAD },
};

/** One ratio, with the words for it. */
export interface Headline extends Ratios {
  readonly work: string;
  readonly rival: string;
}

/** For the README's table and the home page's chart. */
export const HEADLINES: readonly Headline[] = [
  { work: 'Objects by three columns', rival: 'a comparator', ...ROWS_BY_COMPARATOR },
  { work: 'An Arrow table', rival: 'DuckDB-wasm', table: 'rows', rows: /DuckDB-wasm$/, columns: OVER_RIVAL },
  { work: 'Words', rival: '.sort()', table: 'text', rows: /^English words$/, columns: OVER_BUILT_IN },
  {
    work: 'Words by locale',
    rival: '.sort(collator.compare)',
    table: 'text',
    rows: /^English words, collator$/,
    columns: OVER_BUILT_IN,
  },
  { work: 'A long Float32Array', rival: '.sort()', table: 'engines', rows: /^sort f32$/, columns: /^Node/ },
];

/** The races that `<!-- losses -->` searches, by the words that introduce them. */
export const RACES: Record<string, Ratios> = {
  Rows: { table: 'rows', rows: /^(?!.*our full order)/, columns: OVER_RIVAL },
  'Text, against the built-in': { table: 'text', columns: OVER_BUILT_IN },
  'Unusual text, against the built-in': { table: 'text-kinds', columns: ANY_RATIO },
  "Numbers, against an engine's built-in": { table: 'engines', columns: ANY_RATIO },
  'Numbers by length, against the built-in': { table: 'sizes', columns: OVER_BUILT_IN },
  'Patterns of numbers, against the built-in': { table: 'patterns', columns: OVER_BUILT_IN },
  'Numbers, against npm packages': { table: 'peers', columns: /^(?!Bitonic|Built-in).*\(ms\)$/, over: 'Bitonic (ms)' },
  'Real columns, against nodejs-polars': { table: 'flights', columns: /^Over polars/ },
  'Numbers, against native C++': { table: 'limits', columns: /^vqsort/, over: 'Bitonic (ms)', optional: true },
  'The other calls': { table: 'calls', columns: OVER_RIVAL },
  'Frames, against a JavaScript loop': { table: 'engines-frames', columns: ANY_RATIO },
  'Files, against the built-in': { table: 'file', rows: /^bitonic-sort/, columns: ANY_RATIO },
  'WebGPU sorts': { table: 'gpu-peers', columns: LEAD },
  'WebGPU segments, against luma.gl': { table: 'gpu-segment-peers', columns: LEAD },
};
