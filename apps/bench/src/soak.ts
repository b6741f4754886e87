import { readCommandLine, readCount } from './harness/command-line.ts';
import { runSuites } from './harness/run-suites.ts';
import { addressCap } from './soak/address-cap.ts';
import { differential } from './soak/differential.ts';
import { faults } from './soak/faults.ts';
import { largeFile } from './soak/large-file.ts';
import { leaks } from './soak/leaks.ts';
import { memoryCap } from './soak/memory-cap.ts';
import { scaleSuites } from './soak/scale.ts';
import { scaleRows } from './soak/scale-rows.ts';

const USAGE = `npm run soak -- [suite ...] [options]

Tests scale, leaks and faults, for about three minutes and with up to 10 GiB of memory. It needs Linux and the
system packages of the tests. It fails on any wrong result, leak or use of too much memory.

  --list           show the suites
  --quick          a short form of each, for about a minute
  --seconds <n>    how long 'differential' and 'faults' each run
  --json <file>    also write the tables and the hardware to a file

BITONIC_SEED=random gives new inputs; a failure names the seed that repeats it.`;

const { values, positionals } = readCommandLine(USAGE, {
  list: { type: 'boolean' },
  quick: { type: 'boolean' },
  seconds: { type: 'string' },
  json: { type: 'string' },
});
const request = { ...values, script: 'soak', names: positionals, seconds: readCount('seconds', values.seconds) };
await runSuites([...scaleSuites, scaleRows, leaks, memoryCap, addressCap, faults, largeFile, differential], request);
