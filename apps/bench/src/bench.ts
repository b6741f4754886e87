import { readCommandLine, readCount, refuse } from './harness/command-line.ts';
import { runSuites } from './harness/run-suites.ts';
import { suites } from './suites.ts';

const USAGE = `npm run bench -- [suite or group ...] [options]

Races Bitonic against its peers. With no name, every suite runs.

  --list           show the suites and their groups
  --only <regexp>  run only the races whose label matches, such as 'sort f32'
  --rounds <n>     time exactly n rounds of each race
  --quick          small inputs and one round, to check that the suites work
  --json <file>    also write the tables and the hardware to a file`;

const { values, positionals } = readCommandLine(USAGE, {
  list: { type: 'boolean' },
  only: { type: 'string' },
  rounds: { type: 'string' },
  quick: { type: 'boolean' },
  json: { type: 'string' },
});
try {
  new RegExp(values.only ?? '');
} catch (error) {
  refuse(`--only must be a regular expression. ${error}`);
}
await runSuites(suites, { ...values, script: 'bench', names: positionals, rounds: readCount('rounds', values.rounds) });
