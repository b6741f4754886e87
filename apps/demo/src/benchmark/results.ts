// A report as a chart and a table.
import { dropdown, type Option, toolbar } from '../ui/controls.ts';
import { h } from '../ui/dom.ts';
import { formatCount, formatFigure, formatTime } from '../ui/format.ts';
import { headerRow, scroller } from '../ui/parts.ts';
import { clearChart, drawChart, type Focus } from './chart.ts';
import { BACKEND_LABELS, type Backend, type LineUp, nameOf, type Report, type Result } from './report.ts';

const FOCUSES: Option<Focus>[] = [
  ['best', 'The best of each back end'],
  ...(['threads', 'webgpu', 'webgpu-resident'] as const).map((name) => [name, BACKEND_LABELS[name]] as const),
];

const METHOD =
  'Each time is the median of three rounds after a warm-up, with the sorts taking turns on fresh copies of the same ' +
  'keys. Beside it is the speed-up over the built-in sort. Times include every copy and transfer, except where the ' +
  'data is on the GPU: those run from recording the commands until the queue reports them done.';

const LINE_UPS: Record<LineUp, Option<Backend>[]> = {
  calls: [
    ['wasm', 'A plain call of sort, argsort, sortSegments or topK, on one thread with SIMD.'],
    ['threads', 'The same call on a sorter, which uses every core and leaves the page free.'],
    ['webgpu', 'The same call on a sorter that sends the array to the GPU and reads it back.'],
    ['webgpu-resident', 'Buffers that never leave the GPU, as in a renderer or a model sampler.'],
  ],
  algorithms: [
    ['wasm', 'One thread with SIMD. This is what a plain call of sort runs.'],
    ['threads', 'The default split by key range, a sample sort, and the bitonic sort in six layouts.'],
    ['webgpu', 'Bitonic, adaptive, GPU-ABiSort and radix, from an array and back to it.'],
    ['webgpu-resident', 'The same four on buffers that never leave the GPU, as in a renderer.'],
  ],
};

/** Stands where the results will be. */
function cardsOf(lineUp: LineUp): HTMLElement {
  const cards = LINE_UPS[lineUp].map(([backend, text]) =>
    h('div', { class: 'card' }, h('h2', {}, BACKEND_LABELS[backend]), h('p', {}, text)),
  );
  return h('div', { class: 'line-up' }, ...cards);
}

const formatRatio = (ratio: number) => (ratio < 0.01 ? '<0.01×' : `${formatFigure(Number(ratio.toPrecision(2)))}×`);

function cellOf(result: Result, results: readonly Result[]): HTMLElement {
  if (result.status !== 'verified') return h('td', { class: result.status }, result.status);
  const rivals = results.filter((rival) => rival.status === 'verified').filter(({ size }) => size === result.size);
  const builtIn = rivals.find(({ backend }) => backend === 'built-in');
  const quickest = rivals.every(({ ms }) => ms >= result.ms);
  const ratio = h('small', {}, builtIn ? formatRatio(builtIn.ms / result.ms) : '');
  return h('td', { class: quickest && 'quickest' }, formatTime(result.ms), ' ', ratio);
}

function tableOf({ results, settings }: Report): HTMLElement {
  const sizes = [...new Set(results.map(({ size }) => size))];
  const rows = [...new Set(results.map((result) => nameOf(result, settings)))].map((name) => {
    const cells = results
      .filter((result) => nameOf(result, settings) === name)
      .map((result) => cellOf(result, results));
    return h('tr', {}, h('th', { scope: 'row' }, name), ...cells);
  });
  const columns = [
    `Back end and ${settings.lineUp === 'calls' ? 'call' : 'algorithm'}`,
    ...sizes.map((size) => `${formatCount(size)} keys`),
  ];
  return scroller('Times', h('table', {}, headerRow(columns), h('tbody', {}, ...rows)));
}

/** What did not run, and why. */
function remarksOf({ results, settings, unavailable }: Report): HTMLElement[] {
  const faults = results.flatMap((result) =>
    result.status === 'verified' ? [] : [`${nameOf(result, settings)}, ${result.status}: ${result.reason}`],
  );
  const absences = unavailable.map(({ backend, reason }) => `${BACKEND_LABELS[backend]} did not run. ${reason}`);
  return [...new Set([...absences, ...faults])].map((text) => h('p', { class: 'hint' }, text));
}

function download(report: Report): void {
  const href = `data:application/json,${encodeURIComponent(JSON.stringify(report, null, 2))}`;
  const adapter = (report.adapter?.name ?? 'no-webgpu').toLowerCase().replace(/\W+/g, '-');
  h('a', { href, download: `bitonic-${adapter}.json` }).click();
}

export interface Results {
  readonly element: HTMLElement;
  /** Shows a report, or until there is one, what `lineUp` will race. */
  show(report: Report | undefined, lineUp: LineUp): void;
}

export function createResults(signal: AbortSignal): Results {
  let report: Report | undefined;
  const canvas = h('canvas', { role: 'img', 'aria-label': 'Throughput by size. The table below has the figures.' });
  const focus = dropdown('Chart', FOCUSES, 'best', redraw);
  const save = h('button', { onclick: () => report && download(report) }, 'Export JSON');
  const details = h('div', { class: 'stack' });
  const element = h('div');
  const card = h(
    'section',
    { class: 'card stack results' },
    toolbar(focus, save),
    h('div', { class: 'chart' }, canvas),
    details,
  );

  function redraw(): void {
    // The calls have one entrant for each back end, so there is nothing to focus on.
    const hasChoice = report?.settings.lineUp === 'algorithms';
    focus.element.style.display = hasChoice ? '' : 'none';
    if (report) drawChart(canvas, report, hasChoice ? focus.value : 'best');
  }

  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', redraw, { signal });
  signal.addEventListener('abort', () => clearChart(canvas));
  return {
    element,
    show(next, lineUp) {
      report = next;
      // Putting the card in again would take the focus from its controls.
      if (!report || !element.contains(card)) element.replaceChildren(report ? card : cardsOf(lineUp));
      if (report) details.replaceChildren(tableOf(report), ...remarksOf(report), h('p', { class: 'hint' }, METHOD));
      redraw();
    },
  };
}
