// The first thing a newcomer runs: real data, sorted, verified and timed.
import { readFlights } from './cpu/flights.ts';
import { bitonic, builtIn, Workload } from './cpu/workload.ts';
import { type Cell, race } from './harness/index.ts';
import { describeMachine, formatTable } from './harness/report.ts';

const flights = readFlights();
const count = flights.delay.length.toLocaleString('en-US');
const { cpu, runtime, kernels } = describeMachine();
console.log(`Sorting the columns of ${count} real flights on one thread (${cpu}, ${runtime}, ${kernels} kernels)`);

const rows: Cell[][] = [];
for (const call of ['sort', 'argsort'] as const) {
  for (const [name, keys] of Object.entries(flights)) {
    const work = new Workload(call, [keys]);
    const contenders = { Bitonic: work.contender(bitonic), 'built-in': work.contender(builtIn) };
    const times = await race({}, `${call} ${name}`, contenders);
    rows.push([call, name, keys.constructor.name, times.Bitonic, times['built-in'], times['built-in'] / times.Bitonic]);
  }
}
console.log(
  formatTable({
    id: 'start',
    title: 'Median times, copies included',
    note: 'Every result was verified. The built-in argsort sorts indices with a comparator. For more: npm run bench',
    columns: ['Call', 'Column', 'Type', 'Bitonic (ms)', 'Built-in (ms)', 'Speed-up (×)'],
    rows,
  }),
);
