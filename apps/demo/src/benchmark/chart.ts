// Throughput against size, on logarithmic axes.
import {
  Chart,
  type ChartDataset,
  Legend,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  type PointStyle,
  Tooltip,
} from 'chart.js';
import { formatCount, formatFigure } from '../ui/format.ts';
import { BACKEND_LABELS, type Backend, type Report, type Result } from './report.ts';

/** One back end's algorithms, or the quickest algorithm of every back end. */
export type Focus = Backend | 'best';

type Line = ChartDataset<'line', { x: number; y: number }[]>;

/** Mid tones that show on light and on dark. The first is the built-in sort's. */
const COLORS = ['#8a8fa8', '#0ea5b7', '#8b6cf6', '#e8871e', '#e0509a', '#3d84f5', '#2da766', '#b59a10', '#e5534b'];
const SHAPES: PointStyle[] = ['circle', 'rect', 'triangle', 'rectRot'];

Chart.register(LineController, LineElement, PointElement, LogarithmicScale, Legend, Tooltip);

function linesOf(results: readonly Result[], focus: Focus): Line[] {
  const speeds = new Map<string, Map<number, number>>();
  for (const result of results) {
    const { backend, algorithm, size } = result;
    if (result.status !== 'verified' || (![backend, 'best'].includes(focus) && backend !== 'built-in')) continue;
    const label = backend === focus ? algorithm : BACKEND_LABELS[backend];
    const bySize = speeds.get(label) ?? new Map<number, number>();
    speeds.set(label, bySize.set(size, Math.max(bySize.get(size) ?? 0, size / result.ms / 1000)));
  }
  return [...speeds].map(([label, bySize], index) => ({
    label,
    data: [...bySize].map(([x, y]) => ({ x, y })),
    borderColor: COLORS[index % COLORS.length],
    backgroundColor: COLORS[index % COLORS.length],
    pointStyle: SHAPES[index % SHAPES.length],
    borderDash: label === BACKEND_LABELS['built-in'] ? [6, 5] : [],
  }));
}

/** Replaces whatever chart the canvas holds, in the page's present colours. */
export function drawChart(canvas: HTMLCanvasElement, { results, settings: { sizes } }: Report, focus: Focus): void {
  const style = getComputedStyle(canvas);
  const [color, lineColor] = ['--muted', '--line'].map((name) => style.getPropertyValue(name));
  const axis = (text: string) =>
    ({ type: 'logarithmic', title: { display: true, text, color }, grid: { color: lineColor } }) as const;
  const isRound = ({ value }: { value: number }) => /^[125]e/.test(value.toExponential());

  clearChart(canvas);
  Chart.defaults.font.family = style.fontFamily;
  new Chart(canvas, {
    type: 'line',
    data: { datasets: linesOf(results, focus) },
    options: {
      animation: false,
      maintainAspectRatio: false,
      interaction: { mode: 'nearest', axis: 'x', intersect: false },
      elements: { line: { borderWidth: 2.5 }, point: { radius: 4, hoverRadius: 6 } },
      scales: {
        x: {
          ...axis('Keys'),
          min: sizes[0] / 1.2,
          max: sizes[sizes.length - 1] * 1.2,
          ticks: { color, callback: (size) => formatCount(Number(size)) },
          afterBuildTicks: (scale) => Object.assign(scale, { ticks: sizes.map((value) => ({ value })) }),
        },
        y: {
          ...axis('Million keys a second (higher is better)'),
          ticks: { color, callback: (speed) => formatFigure(Number(speed)) },
          afterBuildTicks: (scale) => Object.assign(scale, { ticks: scale.ticks.filter(isRound) }),
        },
      },
      plugins: {
        legend: { labels: { color, usePointStyle: true, boxHeight: 7, padding: 14 } },
        tooltip: {
          callbacks: {
            title: ([{ parsed }]) => `${formatCount(Number(parsed.x))} keys`,
            label: ({ dataset, parsed }) => `${dataset.label}: ${formatFigure(Number(parsed.y))} million a second`,
          },
        },
      },
    },
  });
}

export function clearChart(canvas: HTMLCanvasElement): void {
  Chart.getChart(canvas)?.destroy();
}
