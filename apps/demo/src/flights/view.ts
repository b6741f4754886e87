import { createSorter, type Sorter } from '@bitonic/sort';
import flightsUrl from '../../generated/flights.bin?url';
import snippet from '../snippets/flights.ts?raw';
import { askWorker } from '../ui/ask-worker.ts';
import { h } from '../ui/dom.ts';
import { formatCount, messageOf } from '../ui/format.ts';
import { codeCard, intro } from '../ui/parts.ts';
import type { BuiltInReply, BuiltInRequest } from './built-in.worker.ts';
import { COLUMNS, type Column, rulesAfterClick, type SortRule } from './columns.ts';
import { FLIGHT_COUNT, type Flights, flightsIn } from './format.ts';
import { createScoreboard } from './scoreboard.ts';
import { createTable } from './table.ts';
import './flights.css';

const METHOD =
  'Both sort row numbers by the same typed columns, one after the other. Our time includes the trip to the workers ' +
  'and back; the built-in sort is timed inside a worker of its own. The rows come in order of departure, which suits ' +
  'the built-in sort on that column. They are United States flights of early 2001, from the Bureau of ' +
  'Transportation Statistics by way of vega-datasets.';

async function loadFlights(signal: AbortSignal): Promise<Flights> {
  const response = await fetch(flightsUrl, { signal });
  if (!response.ok || !response.body) throw new Error(`The flights did not load (HTTP ${response.status}).`);
  return flightsIn(await new Response(response.body.pipeThrough(new DecompressionStream('gzip'))).arrayBuffer());
}

/** Starts the workers, and sorts each column once, so that no click pays for compiling their kernels. */
async function warmSorter(loading: Promise<Flights>, signal: AbortSignal): Promise<Sorter> {
  const sorter = await createSorter({ backend: 'threads' });
  if (signal.aborted) sorter.dispose();
  signal.addEventListener('abort', () => sorter.dispose());
  const flights = await loading;
  for (const { name } of COLUMNS) await sorter.argsort(flights[name].subarray(0, FLIGHT_COUNT / 4));
  return sorter;
}

/** Times some work, and the longest gap between two frames while it runs. */
async function watch<Result>(work: () => Promise<Result>) {
  const start = performance.now();
  let lastFrame = start;
  let longestFrame = 0;
  let frame = 0;
  function onFrame(): void {
    longestFrame = Math.max(longestFrame, performance.now() - lastFrame);
    lastFrame = performance.now();
    frame = requestAnimationFrame(onFrame);
  }
  onFrame();
  try {
    const result = await work();
    const end = performance.now();
    return { result, ours: end - start, longestFrame: Math.max(longestFrame, end - lastFrame) };
  } finally {
    cancelAnimationFrame(frame);
  }
}

function sortBuiltIn(request: BuiltInRequest, signal: AbortSignal): Promise<BuiltInReply> {
  const worker = new Worker(new URL('./built-in.worker.ts', import.meta.url), { type: 'module' });
  return askWorker(worker, request, signal, () => true);
}

function describe(rules: readonly SortRule[]): string {
  return rules.map(({ column, descending }) => column.label + (descending ? ' (descending)' : '')).join(', then ');
}

export async function mount(root: HTMLElement, leaving: AbortSignal): Promise<void> {
  const scoreboard = createScoreboard();
  const placeholder = h('div', { class: 'card loading' }, h('progress', { 'aria-label': 'Loading the flights' }));
  root.append(
    intro(
      'A million rows, and no frozen page',
      'Choose any heading to sort by it, and hold Shift to add another. The sort runs on worker threads, and the ' +
        'built-in sort then checks its answer.',
    ),
    h('div', { class: 'beside' }, placeholder, scoreboard.element),
    h('p', { class: 'hint' }, METHOD),
    codeCard('One call in your grid', 'The sort is stable, leaves your columns alone, and can be cancelled.', snippet),
  );
  scoreboard.show({ status: 'Loading the flights…' });

  const loading = loadFlights(leaving);
  const [flights, sorter] = await Promise.all([loading, warmSorter(loading, leaving)]);
  const table = createTable(flights, sortBy);
  let rules: SortRule[] = [];
  let latestClick = new AbortController();

  async function sortBy(column: Column, adding: boolean): Promise<void> {
    latestClick.abort();
    latestClick = new AbortController();
    const signal = AbortSignal.any([leaving, latestClick.signal]);
    rules = rulesAfterClick(rules, column, adding);
    const columns = rules.map((rule) => flights[rule.column.name]);
    const descending = rules.map((rule) => rule.descending);
    try {
      scoreboard.show({ status: `Sorting by ${describe(rules)}…` });
      const { result: order, ...times } = await watch(() => sorter.argsortColumns(columns, { descending, signal }));
      signal.throwIfAborted();
      table.show(order, rules);
      const sorted = `Sorted by ${describe(rules)}.`;
      scoreboard.show({ ...times, status: `${sorted} The built-in sort is at work…` });

      const { ms, agrees } = await sortBuiltIn({ columns, descending, order }, signal);
      const check = agrees ? `Both agree on all ${formatCount(FLIGHT_COUNT)} rows.` : 'The two sorts disagree!';
      scoreboard.show({ ...times, builtIn: ms, status: `${sorted} ${check}` });
    } catch (error) {
      if (!signal.aborted) scoreboard.show({ status: `The sort failed. ${messageOf(error)}` });
    }
  }

  placeholder.replaceWith(table.element);
  // The table's first paint is no part of the first sort's time.
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  if (rules.length === 0) await sortBy(COLUMNS[COLUMNS.length - 1], false);
}
