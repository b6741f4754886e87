// Rank 1 goes wrong in the way that the argument names, while the others wait for it.
import { connect } from '@bitonic/mpi';
import { parallelSort } from '@bitonic/parallel';

const comm = await connect();
const keys = new Float32Array(1000);

const faults = {
  throws() {
    throw new Error('Rank 1 is unwell.');
  },
  'throws, and closes on the way out'() {
    try {
      faults.throws();
    } finally {
      comm.close();
    }
  },
  'is killed in the middle of a sort'() {
    let exchanges = 0;
    const exchange = (...messages) =>
      ++exchanges > 3 ? process.kill(process.pid, 'SIGKILL') : comm.exchange(...messages);
    return parallelSort({ ...comm, exchange }, keys, { strategy: 'smart' });
  },
  'ends early with status 0'() {},
  async 'throws after the others have ended'() {
    await parallelSort(comm, keys, { strategy: 'smart' });
    comm.close();
    await new Promise((resolve) => setTimeout(resolve, 200));
    faults.throws();
  },
  'sends too little': () => comm.exchange([{ peer: 0, bytes: new Uint8Array(3) }], []),
};

if (comm.rank === 1) await faults[process.argv[2]]();
else await parallelSort(comm, keys, { strategy: 'smart' });
