// The first thing a newcomer runs: real rows, text and numbers, sorted, verified and timed.
import { readFlights } from './cpu/flights.ts';
import { bitonic, builtIn, Workload } from './cpu/workload.ts';
import { type Cell, race } from './harness/index.ts';
import { describeMachine, formatTable } from './harness/report.ts';
import { readFlightRows, readPlaces } from './rows/data.ts';
import { byRoute, raceStrings } from './rows/races.ts';

const FLIGHTS = 200_000;

const { cpu, runtime, kernels } = describeMachine();
console.log(`Sorting real flights and place names on one thread (${cpu}, ${runtime}, ${kernels} kernels)`);

const rows: Cell[][] = [];
function report(call: string, count: number, input: string, ours: number, theirs: number): void {
  rows.push([call, `${count.toLocaleString('en-US')} ${input}`, ours, theirs, theirs / ours]);
}

const routes = await race({}, 'orderBy', byRoute(await readFlightRows(FLIGHTS)));
report('orderBy', FLIGHTS, 'flights by origin, destination, delay', routes.Bitonic, routes.comparator);

const places = readPlaces();
for (const collator of [undefined, new Intl.Collator('en')]) {
  const input = collator ? 'place names, with a collator' : 'place names';
  const times = await raceStrings({}, `sort ${input}`, places, collator);
  report('sort', places.length, input, times.Bitonic, times['built-in']);
}

const columns = readFlights();
for (const call of ['sort', 'argsort'] as const) {
  for (const [name, keys] of Object.entries(columns)) {
    const work = new Workload(call, [keys]);
    const contenders = { Bitonic: work.contender(bitonic), 'built-in': work.contender(builtIn) };
    const times = await race({}, `${call} ${name}`, contenders);
    report(call, keys.length, `flights' ${name}, ${keys.constructor.name}`, times.Bitonic, times['built-in']);
  }
}
console.log(
  formatTable({
    id: 'start',
    title: 'Median times, copies included',
    note: 'Every result was verified. For rows and indices the built-in sort has a comparator. For more: npm run bench',
    columns: ['Call', 'Input', 'Bitonic (ms)', 'Built-in (ms)', 'Speed-up (×)'],
    rows,
  }),
);
