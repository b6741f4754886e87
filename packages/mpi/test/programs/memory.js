// Prints how far one sort raises this rank's peak memory, as a multiple of its share.
import { connect } from '@bitonic/mpi';
import { parallelSort } from '@bitonic/parallel';
import { identity, makeKeys } from '@bitonic/testkit';

const [strategy, length, withValues] = process.argv.slice(2);
const comm = await connect();
const keys = makeKeys('u32', Number(length), 'random', comm.rank + 1);
const values = withValues ? identity(keys.length) : undefined;
const sort = (end) => parallelSort(comm, keys.subarray(0, end), { strategy, values: values?.subarray(0, end) });

// Compiled code and the buffers of MPI do not grow with the input.
await sort(2 ** 17);
const before = process.memoryUsage.rss();
await sort(keys.length);
const share = keys.length * (values ? 12 : 4);
process.stdout.write(`${(1024 * process.resourceUsage().maxRSS - before) / share}\n`);
