import { checkSettings, chooseAlgorithm } from '@bitonic/webgpu/internal';
import { type Cell, type Settings, sizeLabel, type Table, wants } from '../harness/index.ts';
import { COUNT_COLUMNS, countCells, openDevice, raceEntrants, randomWorkload, runsWorkload } from './entrant.ts';
import { type Options, sorting } from './ours.ts';

const KINDS: [string, Options][] = [
  ['keys', {}],
  ['pairs', { values: 'u32' }],
];

export async function raceAlgorithms(settings: Settings): Promise<Table[]> {
  const { device, about } = await openDevice();
  const length = settings.quick ? 2 ** 12 : 2 ** 20;
  const workload = randomWorkload(length);
  const entries: Record<string, ReturnType<typeof sorting>> = {};
  for (const [kind, options] of settings.quick ? KINDS.slice(1) : KINDS) {
    // GPU-ABiSort ranks every key, so keys alone cost it as much as pairs.
    for (const algorithm of [
      'bitonic',
      'adaptive',
      'radix',
      ...(options.values ? (['abisort'] as const) : []),
    ] as const) {
      entries[`${algorithm}, ${kind}`] = sorting(device, workload, { ...options, algorithm });
    }
  }
  const wanted = Object.fromEntries(Object.entries(entries).filter(([name]) => wants(settings, name)));
  const { figures } = await raceEntrants(settings, `${sizeLabel(length)} u32`, wanted);
  return [
    {
      id: 'gpu-algorithms',
      title: `WebGPU: the algorithms on ${sizeLabel(length)} random u32 keys`,
      note: `${about} Pairs are sorted stably.`,
      columns: ['Sort', 'Time (ms)', ...COUNT_COLUMNS],
      rows: Object.entries(figures).map(([name, own]) => [name, own.ms, ...countCells(own)]),
    },
  ];
}

export async function raceCutOvers(settings: Settings): Promise<Table[]> {
  const { device, about } = await openDevice();
  const algorithms = ['bitonic', 'adaptive', 'radix'] as const;
  const rows: Cell[][] = [];
  for (const [kind, options] of settings.quick ? KINDS.slice(1) : KINDS) {
    for (const bits of settings.quick ? [11] : [10, 12, 14, 15, 17, 18]) {
      const count = 2 ** bits;
      const label = `${sizeLabel(count)} ${kind}`;
      if (!wants(settings, label)) continue;
      // Many sorts a submit, since one readback takes longer than a small sort.
      const sorts = settings.quick ? 2 : Math.max(1, Math.min(32, 2 ** 17 / count));
      const workload = runsWorkload(sorts * count, count);
      const entries = algorithms.map((algorithm) => [
        algorithm,
        sorting(device, workload, { ...options, algorithm }, count),
      ]);
      const { figures } = await raceEntrants(settings, label, Object.fromEntries(entries));
      const cells = algorithms.flatMap((name) => [figures[name].ms / sorts, figures[name].dispatches / sorts]);
      rows.push([label, ...cells, chooseAlgorithm(checkSettings({ keyType: 'u32', ...options }), count).algorithm]);
    }
  }
  return [
    {
      id: 'gpu-cut-overs',
      title: "WebGPU: time and dispatches by size, and what 'auto' picks",
      note: `${about} On a real GPU a small sort costs about its count of dispatches, so the cut-overs weigh both.`,
      columns: ['Input', ...algorithms.flatMap((name) => [`${name} (ms)`, `${name} (dispatches)`]), "'auto'"],
      rows,
    },
  ];
}
