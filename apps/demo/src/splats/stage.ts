// The canvas with its controls.
import type { GpuAlgorithm } from '@bitonic/webgpu';
import { type AdapterFacts, adapterLabel } from '../adapter.ts';
import { countOptions, dropdown, type Option, segmented } from '../ui/controls.ts';
import { h, isSmallScreen, prefersStillness } from '../ui/dom.ts';
import { formatBytes, formatCount, formatFigure, messageOf } from '../ui/format.ts';
import { stats } from '../ui/parts.ts';
import { startFrameLoop } from './frame-loop.ts';
import { followOrbit } from './orbit.ts';
import { type Cloud, createRenderer, type Mode } from './renderer.ts';

const COUNTS = [10_000, 50_000, 100_000, 250_000, 500_000, 1_000_000];
const ALGORITHMS: Option<GpuAlgorithm | 'auto'>[] = [
  ['auto', 'Automatic'],
  ['bitonic', 'Bitonic network'],
  ['adaptive', 'Adaptive bitonic'],
  ['abisort', 'GPU-ABiSort'],
  ['radix', 'Radix'],
];
const MODES: Option<Mode>[] = [
  ['sorted', 'On'],
  ['compare', 'Compare'],
  ['unsorted', 'Off'],
];

export interface StageOptions {
  readonly device: GPUDevice;
  readonly adapter: AdapterFacts;
  readonly signal: AbortSignal;
  onError(error: unknown): void;
}

function firstCount({ software }: AdapterFacts): number {
  if (software) return 10_000;
  return isSmallScreen() ? 100_000 : 500_000;
}

/** Blending costs more than sorting, and soft splats gain little from more pixels. */
function fitToScreen(canvas: HTMLCanvasElement, { software }: AdapterFacts): void {
  const scale = Math.min(software ? devicePixelRatio / 2 : devicePixelRatio, 1.5);
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
    Math.max(2, Math.round(side * scale)),
  );
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
}

export async function mountStage(root: HTMLElement, { device, adapter, signal, onError }: StageOptions): Promise<void> {
  let cloud: Cloud | undefined;
  let latestRequest = 0;

  const canvas = h('canvas', {
    tabindex: 0,
    role: 'img',
    'aria-label': 'A knot of translucent splats. Drag it or press the arrow keys to turn it.',
  });
  const stage = h(
    'div',
    { class: 'stage' },
    canvas,
    h('span', { class: 'tag sorted' }, 'Sorted back to front'),
    h('span', { class: 'tag unsorted' }, 'Not sorted'),
    h('span', { class: 'tag help' }, 'Drag or use the arrow keys'),
  );
  const mode = segmented('Sorting', MODES, 'sorted', showSettings);
  // The automatic choice is made for GPUs. On a software adapter the network sorts this few keys sooner.
  const algorithm = dropdown('Algorithm', ALGORITHMS, adapter.software ? 'bitonic' : 'auto', rebuild);
  const count = dropdown('Splats', countOptions(COUNTS), firstCount(adapter), rebuild);
  const pause = h('button', { onclick: () => setRunning(!loop.running) });
  const status = h('p', { class: 'hint', role: 'status' });
  const figures = stats({
    rate: 'Frames a second',
    dispatches: 'Sort dispatches',
    moved: 'Moved by a sort',
    scratch: 'Scratch memory',
  });
  const controls = [mode.element, algorithm.element, count.element, pause, figures.element, status];
  const adapterLine = h('p', { class: 'hint' }, `Adapter: ${adapterLabel(adapter)}`);
  root.replaceChildren(
    h('div', { class: 'beside' }, stage, h('div', { class: 'card stack' }, ...controls, adapterLine)),
  );

  const orbit = followOrbit(canvas, () => loop.redraw());
  const loop = startFrameLoop({
    queue: device.queue,
    signal,
    onError,
    onRate: (rate) => figures.set({ rate: cloud && (rate < 10 ? rate.toFixed(1) : formatCount(rate)) }),
    draw(seconds) {
      fitToScreen(canvas, adapter);
      cloud?.draw({ yaw: orbit.yaw + 0.6 * Math.sin(0.25 * seconds), pitch: orbit.pitch, seconds, mode: mode.value });
    },
  });
  const resizes = new ResizeObserver(loop.redraw);
  resizes.observe(canvas);
  signal.addEventListener('abort', () => resizes.disconnect());

  function setRunning(running: boolean): void {
    loop.running = running;
    pause.textContent = running ? 'Pause' : 'Play';
    figures.set({ rate: '–' });
  }

  function showSettings(): void {
    stage.dataset.mode = mode.value;
    loop.redraw();
    if (!cloud) return;
    const { sorter } = cloud;
    const off = mode.value === 'unsorted';
    const { dispatches, bytesMoved } = sorter.cost(cloud.count);
    figures.set({
      dispatches: formatFigure(off ? 0 : dispatches),
      moved: formatBytes(off ? 0 : bytesMoved),
      scratch: formatBytes(sorter.scratchBytes),
    });
    const why = algorithm.value === 'auto' ? `: ${sorter.reason}` : '';
    status.textContent = off
      ? 'Splats are drawn in the order they were made, so far ones cover near ones.'
      : `Sorting ${formatCount(cloud.count)} splats with ${sorter.algorithm}${why}.`;
  }

  /** The old cloud stays on show until the new one is ready. Of overlapping requests, the last one wins. */
  async function rebuild(): Promise<void> {
    const request = ++latestRequest;
    status.textContent = 'Compiling shaders…';
    try {
      const next = await (await renderer)(count.value, algorithm.value);
      if (request !== latestRequest) return next.destroy();
      cloud?.destroy();
      cloud = next;
      showSettings();
    } catch (error) {
      if (!cloud) onError(error);
      else if (request === latestRequest) status.textContent = `The last settings stay in use. ${messageOf(error)}`;
    }
  }

  const renderer = createRenderer(device, canvas);
  setRunning(!prefersStillness());
  showSettings();
  await rebuild();
}
