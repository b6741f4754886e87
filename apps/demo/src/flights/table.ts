// A table that holds only the rows on show. It sticks in place while a tall, empty box scrolls behind it.
import { h, setAttributes } from '../ui/dom.ts';
import { formatCount } from '../ui/format.ts';
import { clamp, range } from '../ui/numbers.ts';
import { COLUMNS, type Column, type SortRule } from './columns.ts';
import { FLIGHT_COUNT, type Flights } from './format.ts';

const ROWS_SHOWN = 14;
const LAST_TOP_ROW = FLIGHT_COUNT - ROWS_SHOWN;
const ROWS_MOVED: Record<string, number | undefined> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: ROWS_SHOWN,
  PageUp: -ROWS_SHOWN,
  End: FLIGHT_COUNT,
  Home: -FLIGHT_COUNT,
};
/** Flights this many minutes late count as delayed. */
const LATE = 15;

export interface FlightTable {
  readonly element: HTMLElement;
  /** Shows the rows in an order, from the top. */
  show(order: Uint32Array, rules: readonly SortRule[]): void;
}

export function createTable(flights: Flights, onSort: (column: Column, adding: boolean) => void): FlightTable {
  let order: Uint32Array | undefined;
  const headings = COLUMNS.map((column) => {
    const button = h('button', { onclick: (event: MouseEvent) => onSort(column, event.shiftKey) }, column.label);
    return h('th', { scope: 'col', class: column.name }, button);
  });
  const rows = range(ROWS_SHOWN).map(() =>
    h('tr', {}, h('td', { class: 'position' }), ...COLUMNS.map(({ name }) => h('td', { class: name }))),
  );
  const table = h(
    'table',
    { 'aria-rowcount': FLIGHT_COUNT + 1 },
    h('thead', {}, h('tr', { 'aria-rowindex': 1 }, h('th', { scope: 'col', class: 'position' }, 'Row'), ...headings)),
    h('tbody', {}, ...rows),
  );
  const element = h(
    'div',
    { class: 'grid', role: 'group', 'aria-label': 'Flights', tabindex: 0, style: `--rows: ${ROWS_SHOWN}` },
    h('div', {}, table),
  );
  const pixelsPerRow = () => (element.scrollHeight - element.clientHeight) / LAST_TOP_ROW || 1;
  const topRow = () => clamp(Math.round(element.scrollTop / pixelsPerRow()), 0, LAST_TOP_ROW);

  function fill(): void {
    const top = topRow();
    for (const [offset, row] of rows.entries()) {
      const position = top + offset;
      const flight = order?.[position] ?? position;
      const texts = COLUMNS.map(({ name, format }) => format(flights[name][flight], flights));
      for (const [index, text] of [formatCount(position + 1), ...texts].entries()) row.cells[index].textContent = text;
      setAttributes(row, { 'aria-rowindex': position + 2, class: flights.delay[flight] >= LATE && 'late' });
    }
  }

  element.addEventListener('scroll', fill);
  // The box is shorter than a million rows would be, so the browser's own steps would skip some.
  element.addEventListener('keydown', (event) => {
    const moved = ROWS_MOVED[event.key];
    if (moved === undefined) return;
    event.preventDefault();
    element.scrollTop = clamp(topRow() + moved, 0, LAST_TOP_ROW) * pixelsPerRow();
    fill();
  });
  fill();

  return {
    element,
    show(next, rules) {
      order = next;
      for (const [index, heading] of headings.entries()) {
        const rule = rules.find(({ column }) => column === COLUMNS[index]);
        setAttributes(heading, { 'aria-sort': rule && (rule.descending ? 'descending' : 'ascending') });
      }
      element.scrollTop = 0;
      fill();
    },
  };
}
