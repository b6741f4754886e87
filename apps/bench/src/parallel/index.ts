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
    name: 'file',
    groups: ['parallel'],
    summary: 'The bitonic-sort command against reading, the built-in sort and writing, on 1 GB of records',
    run: async (settings) => (await import('./sort-file.ts')).raceFileSort(settings),
  },
  {
    name: 'ionescu',
    groups: ['parallel', 'papers'],
    summary: "Ionescu's experiments, timed on 2 MPI ranks and predicted to 1,024",
    run: async (settings) => (await import('./launch.ts')).onTwoRanks('thesis', settings),
  },
  {
    name: 'ionescu-many',
    groups: ['parallel', 'papers'],
    summary: 'Bitonic, radix and sample sort on 16 and 32 ranks, and their traffic counted to 64',
    run: async (settings) => (await import('./many-ranks.ts')).onManyRanks(settings),
  },
];
