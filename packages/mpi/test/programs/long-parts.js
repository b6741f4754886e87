// Sorts parts that are long enough to be dealt first, and prints whether they were. The argument is a rank that is to
// have no WebAssembly.
import { connect } from '@bitonic/mpi';
import { parallelSort } from '@bitonic/parallel';
import { assertSameBits, makeKeys, referenceSort } from '@bitonic/testkit';

const LENGTH = 2 ** 21;
const comm = await connect();
if (process.argv[2] === String(comm.rank)) delete globalThis.WebAssembly;
const mine = (whole) => whole.subarray(comm.rank * LENGTH, (comm.rank + 1) * LENGTH);
const whole = makeKeys('f32', comm.size * LENGTH, 'random-bits', 7);
const { keys, stats } = await parallelSort(comm, mine(whole), { strategy: 'sample' });
assertSameBits(keys, mine(referenceSort(whole)));
process.stdout.write(stats.packMs > 0 ? 'dealt\n' : 'merged\n');
