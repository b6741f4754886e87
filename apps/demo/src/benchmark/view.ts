import type { Pattern } from '@bitonic/testkit';
import { adapterLabel, describeAdapter, findAdapter, whyNoAdapter } from '../adapter.ts';
import { askWorker } from '../ui/ask-worker.ts';
import { countOptions, dropdown, type Option, segmented, toolbar } from '../ui/controls.ts';
import { h, isSmallScreen, setUnavailable } from '../ui/dom.ts';
import { counted, messageOf } from '../ui/format.ts';
import { powersOfTwo } from '../ui/numbers.ts';
import { intro, stats } from '../ui/parts.ts';
import {
  type BenchmarkSettings,
  type LineUp,
  type Operation,
  type Report,
  SEGMENT_LENGTH,
  TOP_K,
  type Update,
} from './report.ts';
import { createResults } from './results.ts';
import './benchmark.css';

const SIZES = powersOfTwo(12, 24, 2);
/** Below this size any sort takes about a millisecond or less, so the calls start here. */
const FIRST_CALL_SIZE = 2 ** 16;
const LINE_UPS: Option<LineUp>[] = [
  ['calls', 'Calls'],
  ['algorithms', 'Algorithms'],
];
const SORTS: Option<Operation>[] = [
  ['sort', 'Sort keys'],
  ['argsort', 'Stable argsort'],
];
const CALLS: Option<Operation>[] = [...SORTS, ['segments', `Segments of ${SEGMENT_LENGTH}`], ['top-k', `Top ${TOP_K}`]];
const KEY_TYPES = (['f32', 'u32', 'i32', 'f64', 'u64', 'i64'] as const).map((type) => [type, type] as const);
const PATTERNS: Option<Pattern>[] = [
  ['random', 'Uniform'],
  ['normal', 'Normal'],
  ['zipf', 'Zipf'],
  ['few-values', 'Few values'],
  ['nearly-sorted', 'Nearly sorted'],
  ['reversed', 'Reversed'],
];

/** A visitor who looks at another view comes back to the same figures. */
let lastReport: Report | undefined;

function summarize({ results, complete }: Report): string {
  const tally = (status: string) => results.filter((result) => result.status === status).length;
  const others = ['wrong', 'failed', 'skipped'].filter(tally).map((status) => `, ${tally(status)} ${status}`);
  return `${complete ? 'Done' : 'Cancelled'}: ${counted(tally('verified'), 'result')} verified${others.join('')}.`;
}

export async function mount(root: HTMLElement, leaving: AbortSignal): Promise<void> {
  const found = await findAdapter();
  const adapter = found && describeAdapter(found);
  let running: AbortController | undefined;

  const device = stats({ adapter: 'WebGPU adapter', cores: 'Cores', memory: 'Keys reach workers' });
  device.set({
    adapter: adapter ? adapterLabel(adapter) : `None. ${whyNoAdapter()}`,
    cores: String(navigator.hardwareConcurrency),
    memory: crossOriginIsolated ? 'In shared memory' : 'By transfer',
  });
  const operationFor = (own: LineUp, initial: Operation) => {
    const options = own === 'calls' ? CALLS : SORTS;
    return dropdown('Operation', options, options.some(([value]) => value === initial) ? initial : 'sort');
  };
  const lineUp = segmented('Compare', LINE_UPS, lastReport?.settings.lineUp ?? 'calls', changeLineUp);
  let operation = operationFor(lineUp.value, lastReport?.settings.operation ?? 'sort');
  const keyType = dropdown('Key type', KEY_TYPES, 'f32');
  const pattern = dropdown('Keys', PATTERNS, 'random');
  const usualSize = adapter?.software ? 2 ** 18 : isSmallScreen() ? 2 ** 20 : 2 ** 22;
  const largest = dropdown('Largest size', countOptions(SIZES), usualSize);
  const start = h('button', { class: 'primary', onclick: run }, 'Run the benchmark');
  const cancel = h('button', { 'aria-disabled': 'true', onclick: () => running?.abort() }, 'Cancel');
  const progress = h('progress', { value: 0, 'aria-label': 'Progress' });
  const status = h(
    'span',
    { role: 'status' },
    lastReport ? summarize(lastReport) : 'Ready. Nothing leaves this device.',
  );
  const doing = h('span', { class: 'hint' });
  const results = createResults(leaving);

  function changeLineUp(): void {
    const { element, value } = operation;
    operation = operationFor(lineUp.value, value);
    element.replaceWith(operation.element);
    results.show(lastReport, lineUp.value);
  }

  function onUpdate(update: Update): boolean {
    if (update.kind === 'progress') {
      progress.value = update.fraction;
      doing.textContent = update.doing;
      return false;
    }
    lastReport = update.report;
    results.show(lastReport, lineUp.value);
    return lastReport.complete;
  }

  function setRunning(next: AbortController | undefined): void {
    running = next;
    setUnavailable(start, Boolean(running));
    setUnavailable(cancel, !running);
    progress.value = lastReport?.complete ? 1 : 0;
    doing.textContent = '';
    results.show(lastReport, lineUp.value);
  }

  async function run(): Promise<void> {
    if (running) return;
    const controller = new AbortController();
    const signal = AbortSignal.any([leaving, controller.signal]);
    const smallest = lineUp.value === 'calls' ? Math.min(FIRST_CALL_SIZE, largest.value) : 0;
    const sizes = SIZES.filter((size) => size >= smallest && size <= largest.value);
    const settings = {
      lineUp: lineUp.value,
      operation: operation.value,
      keyType: keyType.value,
      pattern: pattern.value,
      sizes,
    };
    lastReport = undefined;
    setRunning(controller);
    status.textContent = 'Running. Keep this tab in front.';
    const worker = new Worker(new URL('./run.worker.ts', import.meta.url), { type: 'module' });
    const failure = await askWorker(worker, settings satisfies BenchmarkSettings, signal, onUpdate).then(
      () => undefined,
      (error) => (signal.aborted ? undefined : `The benchmark stopped. ${messageOf(error)}`),
    );
    if (leaving.aborted) return;
    status.textContent = failure ?? (lastReport ? summarize(lastReport) : 'Cancelled before the first results.');
    setRunning(undefined);
  }

  const settings = toolbar(lineUp, operation, keyType, pattern, largest, start, cancel);
  root.append(
    intro(
      'Benchmark this device',
      'Race the calls that you would make against the built-in sort, or the algorithms of the papers against each ' +
        'other. Each result is checked bit for bit. Export the figures to compare machines, or to report a driver ' +
        'that missorts.',
    ),
    h('section', { class: 'card stack setup' }, device.element, settings, progress, h('p', {}, status, ' ', doing)),
    results.element,
  );
  if (!leaving.aborted) setRunning(undefined);
}
