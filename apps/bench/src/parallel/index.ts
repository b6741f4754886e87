import type { Suite } from '../harness/index.ts';

export const suites: Suite[] = [
  {
    name: 'threads',
    groups: ['parallel'],
    summary: 'Two workers against one thread',
    run: async (settings) => (await import('./threads.ts')).raceThreads(settings),
  },
  {
    name: 'mpi',
    groups: ['parallel'],
    summary: 'Two MPI ranks against one',
    run: async (settings) => (await import('./launch.ts')).onTwoRanks('speedUp', settings),
  },
  {
    name: 'ionescu',
    groups: ['parallel', 'papers'],
    summary: "Ionescu's experiments: timed on 2 MPI ranks, counted to 64, and predicted to 1,024",
    run: async (settings) => [
      ...(await (await import('./launch.ts')).onTwoRanks('thesis', settings)),
      ...(await (await import('./many-ranks.ts')).onManyRanks(settings)),
    ],
  },
];
