import { createSorter, type Sorter } from '@bitonic/sort';
import flightsUrl from '../../generated/flights.bin?url';
import snippet from '../snippets/flights.ts?raw';
import { askWorker } from '../ui/ask-worker.ts';
import { h } from '../ui/dom.ts';
import { formatCount, messageOf } from '../ui/format.ts';
import { codeCard, intro } from '../ui/parts.ts';
import type { BuiltInReply, BuiltInRequest } from './built-in.worker.ts';
import { COLUMNS, type Column, describeRules, rulesAfterClick, type SortRule } from './columns.ts';
import { FLIGHT_COUNT, type Flights, flightsIn } from './format.ts';
import { createRulesBar } from './rules-bar.ts';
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
  for (const { name } of COLUMNS) await sorter.argsortBy({ part: flights[name].subarray(0, FLIGHT_COUNT / 4) }, 'part');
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

export async function mount(root: HTMLElement, leaving: AbortSignal): Promise<void> {
  const scoreboard = createScoreboard();
  const placeholder = h('div', { class: 'card loading' }, h('progress', { 'aria-label': 'Loading the flights' }));
  root.append(
    intro(
      'A million rows, and no frozen page',
      'Choose a heading to sort by it. Add another column with “Then by”, or with Shift. The sort runs on worker ' +
        'threads, and the built-in sort then checks its answer.',
    ),
    h('div', { class: 'beside' }, placeholder, scoreboard.element),
    h('p', { class: 'hint' }, METHOD),
    codeCard(
      'One call in your grid',
      'It takes an object of columns, an array of rows or an Arrow Table. It is stable, and can be cancelled.',
      snippet,
    ),
  );
  scoreboard.show({ status: 'Loading the flights…' });

  const loading = loadFlights(leaving);
  const [flights, sorter] = await Promise.all([loading, warmSorter(loading, leaving)]);
  const table = createTable(flights, sortBy);
  const rulesBar = createRulesBar((column) => sortBy(column, true));
  let rules: SortRule[] = [];
  let latestClick = new AbortController();

  async function sortBy(column: Column, adding: boolean): Promise<void> {
    latestClick.abort();
    latestClick = new AbortController();
    const signal = AbortSignal.any([leaving, latestClick.signal]);
    rules = rulesAfterClick(rules, column, adding);
    rulesBar.show(rules);
    const criteria = rules.map(({ column, descending }) => ({ key: column.name, descending }));
    try {
      scoreboard.show({ status: `Sorting by ${describeRules(rules)}…` });
      const { result: order, ...times } = await watch(() => sorter.argsortBy(flights, criteria, { signal }));
      signal.throwIfAborted();
      table.show(order, rules);
      const sorted = `Sorted by ${describeRules(rules)}.`;
      scoreboard.show({ ...times, status: `${sorted} The built-in sort is at work…` });

      const columns = criteria.map(({ key }) => flights[key]);
      const descending = criteria.map((criterion) => criterion.descending);
      const { ms, agrees } = await sortBuiltIn({ columns, descending, order }, signal);
      const check = agrees ? `Both agree on all ${formatCount(FLIGHT_COUNT)} rows.` : 'The two sorts disagree!';
      scoreboard.show({ ...times, builtIn: ms, status: `${sorted} ${check}` });
    } catch (error) {
      if (!signal.aborted) scoreboard.show({ status: `The sort failed. ${messageOf(error)}` });
    }
  }

  placeholder.replaceWith(h('div', { class: 'stack' }, rulesBar.element, table.element));
  // The table's first paint is no part of the first sort's time.
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  if (rules.length === 0) await sortBy(COLUMNS[COLUMNS.length - 1], false);
}
