import { formatCount } from '../ui/format.ts';
import { CODE_LENGTH, type ColumnName, type Flights } from './format.ts';

export interface Column {
  readonly name: ColumnName;
  readonly label: string;
  /** Whether a first click puts the largest first. */
  readonly startsDescending: boolean;
  format(value: number, flights: Flights): string;
}

export interface SortRule {
  readonly column: Column;
  readonly descending: boolean;
}

const DEPARTURE = new Intl.DateTimeFormat('en', {
  month: 'short',
  day: '2-digit',
  hour: '2-digit',
  minute: '2-digit',
  hourCycle: 'h23',
  timeZone: 'UTC',
});

function airportCode(number: number, { airports }: Flights): string {
  return String.fromCharCode(...airports.subarray(number * CODE_LENGTH, (number + 1) * CODE_LENGTH));
}

export const COLUMNS: readonly Column[] = [
  { name: 'date', label: 'Departure', startsDescending: true, format: (minutes) => DEPARTURE.format(minutes * 60_000) },
  { name: 'origin', label: 'From', startsDescending: false, format: airportCode },
  { name: 'destination', label: 'To', startsDescending: false, format: airportCode },
  { name: 'distance', label: 'Miles', startsDescending: true, format: formatCount },
  { name: 'delay', label: 'Delay', startsDescending: true, format: (minutes) => `${formatCount(minutes)} min` },
];

/** The rules after a click on a heading. It sorts by that column alone, or with `adding` keeps the other rules. */
export function rulesAfterClick(rules: readonly SortRule[], column: Column, adding: boolean): SortRule[] {
  const old = rules.find((rule) => rule.column === column);
  const next = { column, descending: old ? !old.descending : column.startsDescending };
  if (!adding) return [next];
  return old ? rules.map((rule) => (rule === old ? next : rule)) : [...rules, next];
}

export function describeRules(rules: readonly SortRule[]): string {
  return rules.map(({ column, descending }) => column.label + (descending ? ' (descending)' : '')).join(', then ');
}
