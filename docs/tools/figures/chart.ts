// Draws a benchmark's table with Observable Plot.
import type { Table } from '@bitonic/bench/harness';
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import type { Figure } from './list.ts';

export interface Chart {
  /** Matches the columns to draw, which share a unit. */
  readonly values: RegExp;
  /** The columns that name a row. */
  readonly by: readonly string[];
  /** A column of lengths. With it the chart has lines over them; without it, bars. */
  readonly along?: string;
  readonly axis: string;
}

interface Point {
  readonly row: string;
  readonly column: string;
  readonly length: number;
  readonly value: number;
}

const WIDTH = 688;

function pointsOf({ id, columns, rows }: Table, { values, by, along }: Chart): Point[] {
  function indexOf(column: string): number {
    if (!columns.includes(column)) throw new Error(`The table '${id}' has no column '${column}' to chart.`);
    return columns.indexOf(column);
  }
  const lengthOf = (cell: unknown) => Number(String(cell).replace(/^2\^(\d+)$/, (_, power) => `${2 ** power}`));
  const points = rows.flatMap((cells) =>
    columns.flatMap((name, index) => {
      const value = cells[index];
      if (!values.test(name) || typeof value !== 'number') return [];
      const row = by.map((column) => cells[indexOf(column)]).join(', ');
      return { row, column: name.replace(/ \(.*\)$/, ''), length: along ? lengthOf(cells[indexOf(along)]) : 0, value };
    }),
  );
  if (points.length === 0) throw new Error(`The table '${id}' has no figures in a column that matches ${values}.`);
  return points;
}

const asPower = (length: number) => (length < 1024 ? `${length}` : `2^${Math.log2(length)}`);
const distinct = (names: string[]) => [...new Set(names)];

function bars(points: Point[], axis: string): Plot.PlotOptions {
  const [rows, columns] = [distinct(points.map(({ row }) => row)), distinct(points.map(({ column }) => column))];
  const place = { x: 'value', y: 'column', fy: 'row' };
  return {
    height: 50 + rows.length * (columns.length * 16 + 6),
    marginLeft: 16 + 7.2 * Math.max(...rows.map((row) => row.length)),
    marginRight: 44,
    x: { label: axis, grid: true, labelAnchor: 'center', labelArrow: false },
    y: { axis: null, domain: columns },
    fy: { label: null, domain: rows, padding: 0.2 },
    color: { domain: columns, legend: columns.length > 1 },
    marks: [
      Plot.barX(points, { ...place, fill: 'column' }),
      Plot.text(points, { ...place, text: 'value', textAnchor: 'start', dx: 4 }),
    ],
  };
}

function lines(points: Point[], axis: string, along: string): Plot.PlotOptions {
  const several = points.some(({ column }) => column !== points[0].column);
  const series = ({ row, column }: Point) => [row, several || !row ? column : ''].filter(Boolean).join(', ');
  return {
    height: 320,
    marginLeft: 52,
    x: { label: along, type: 'log', base: 2, tickFormat: asPower, ticks: 10, labelAnchor: 'center', labelArrow: false },
    y: { label: axis, grid: true, labelArrow: false, zero: true },
    color: { domain: distinct(points.map(series)), legend: true },
    marks: [Plot.line(points, { x: 'length', y: 'value', stroke: series, marker: true })],
  };
}

export function drawChart(table: Table, chart: Chart): Figure {
  const points = pointsOf(table, chart);
  const options = chart.along ? lines(points, chart.axis, chart.along) : bars(points, chart.axis);
  const { document } = parseHTML('<html></html>');
  const plot = Plot.plot({ document, width: WIDTH, marginBottom: 40, style: { fontSize: '12px' }, ...options });
  return { html: plot.outerHTML, caption: '' };
}
