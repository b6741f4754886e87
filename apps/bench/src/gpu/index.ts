// The WebGPU suites. Each runs in Deno, whose wgpu on lavapipe is the fastest software adapter.
import type { Settings, Suite, Table } from '../harness/index.ts';

function inDeno(module: string, name: string) {
  return async (settings: Settings) => {
    const { callInDeno } = await import('@bitonic/testkit/node');
    const anyAdapter = process.env.BITONIC_ADAPTER === 'any';
    const options = { showErrors: true, anyAdapter, timeout: 1_800_000 };
    return callInDeno<Table[]>(new URL(module, import.meta.url), name, [settings], options);
  };
}

export const suites: readonly Suite[] = [
  {
    name: 'gpu-peers',
    groups: ['gpu'],
    summary: "'auto' on pairs against luma.gl and PlayCanvas",
    run: inDeno('./peer-suite.ts', 'racePeers'),
  },
  {
    name: 'gpu-algorithms',
    groups: ['gpu'],
    summary: 'the four WebGPU algorithms, with their counts',
    run: inDeno('./algorithm-suites.ts', 'raceAlgorithms'),
  },
  {
    name: 'gpu-segments',
    groups: ['gpu'],
    summary: "segments and top-k against a sort of the whole array, and luma.gl's segmented sort",
    run: inDeno('./segment-suite.ts', 'raceSegments'),
  },
  {
    name: 'gpu-cut-overs',
    groups: ['gpu'],
    summary: "the sizes at which 'auto' changes algorithm",
    run: inDeno('./algorithm-suites.ts', 'raceCutOvers'),
  },
  {
    name: 'abisort',
    groups: ['gpu', 'papers'],
    summary: 'GPU-ABiSort against the plain network and a CPU sort',
    run: inDeno('./paper-suites.ts', 'raceAbisort'),
  },
  {
    name: 'peters',
    groups: ['gpu', 'papers'],
    summary: "Peters' fused bitonic sort against the trivial one and radix",
    run: inDeno('./paper-suites.ts', 'racePeters'),
  },
];
