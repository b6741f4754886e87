// The program of both MPI ranks. Rank 0 runs an experiment and prints its tables; rank 1 joins in each sort.
import { connect } from '@bitonic/mpi';
import { speedUp } from './mpi-speed-up.ts';
import { Partners } from './partners.ts';
import { thesis } from './thesis.ts';

const EXPERIMENTS = { speedUp, thesis };
export type Experiment = keyof typeof EXPERIMENTS;

const [experiment, settings] = process.argv.slice(2);
const comm = await connect();
const partners = new Partners(comm);
if (comm.rank === 0) {
  console.log(JSON.stringify(await EXPERIMENTS[experiment as Experiment](partners, JSON.parse(settings))));
  await partners.stop();
} else {
  await partners.follow();
}
comm.close();
