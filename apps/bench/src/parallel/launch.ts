import type { Settings, Table } from '../harness/index.ts';
import { runMpiJob } from '../harness/mpi-job.ts';
import type { Experiment } from './rank.ts';

/** Runs an experiment of rank.ts under MPICH. */
export function onTwoRanks(experiment: Experiment, settings: Settings): Promise<Table[]> {
  return runMpiJob(['mpich', 2], new URL('rank.ts', import.meta.url), [experiment, JSON.stringify(settings)]);
}
