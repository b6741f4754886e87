// The calls that the network is best at: short segments, and top-k.
import { type Cell, type Settings, sizeLabel, type Table, wants } from '../harness/index.ts';
import { COUNT_COLUMNS, countCells, openDevice, raceEntrants, randomWorkload, runsWorkload } from './entrant.ts';
import { selecting, sorting } from './ours.ts';
import { startLuma } from './peers.ts';

const WHOLE = 'The whole array';

async function raceCalls(settings: Settings, device: GPUDevice, about: string): Promise<Table[]> {
  const length = settings.quick ? 2 ** 12 : 2 ** 20;
  const rowLength = length / 8;
  const label = `calls, ${sizeLabel(length)} u32 keys`;
  if (!wants(settings, label)) return [];
  const [whole, short] = [randomWorkload(length), runsWorkload(length, 32)];
  const segments = (maxSegmentLength?: number) => ({ segmented: true, maxSegmentLength });
  const { figures } = await raceEntrants<string>(settings, label, {
    [WHOLE]: sorting(device, whole, {}),
    'Segments of 32, with maxSegmentLength': sorting(device, short, segments(32), 32),
    'Segments of 32, without it': sorting(device, short, segments(), 32),
    'Segments of 4,096, with it': sorting(device, runsWorkload(length, 4096), segments(4096), 4096),
    'Top 50': selecting(device, whole, 50),
    'Top 50 of each of 8 rows': selecting(device, runsWorkload(length, rowLength), 50, rowLength),
    'Top 1,000, by radix selection': selecting(device, whole, 1000),
  });
  return [
    {
      id: 'gpu-segments',
      title: `WebGPU: segments and top-k of ${sizeLabel(length)} random u32 keys`,
      note: `${about} A dispatch that has no segments to merge is counted, though it is empty.`,
      columns: ['Call', 'Time (ms)', 'Over the whole array (×)', ...COUNT_COLUMNS],
      rows: Object.entries(figures).map(([name, own]) => [
        name,
        own.ms,
        figures[WHOLE].ms / own.ms,
        ...countCells(own),
      ]),
    },
  ];
}

async function raceLuma(settings: Settings, device: GPUDevice, about: string): Promise<Table[]> {
  const luma = await startLuma();
  // The time that lavapipe takes to compile luma.gl's shader grows with about the square of this count.
  const count = settings.quick ? 16 : 128;
  const rows: Cell[][] = [];
  for (const segmentLength of settings.quick ? [32] : [32, 256]) {
    const label = `Segments of ${segmentLength} pairs`;
    if (!wants(settings, label)) continue;
    const length = count * segmentLength;
    const workload = runsWorkload(length, segmentLength);
    const options = { values: 'u32', segmented: true, maxSegmentLength: segmentLength } as const;
    const { ours, theirs } = (
      await raceEntrants(settings, label, {
        ours: sorting(device, workload, options, segmentLength),
        theirs: [() => luma(length, segmentLength), workload],
      })
    ).figures;
    rows.push([label, ours.ms, theirs.ms, theirs.ms / ours.ms, ours.dispatches, theirs.dispatches]);
  }
  return [
    {
      id: 'gpu-segment-peers',
      title: `WebGPU: ${count} segments against luma.gl's GPUSegmentedSort`,
      note:
        `${about} luma.gl takes segments of up to 256 pairs, and compiles their bounds into its shader, which is not ` +
        'timed. Bitonic reads them from a buffer, and bins them in the time shown. The readback is much of the time of so small a sort.',
      columns: [
        'Input',
        'Bitonic (ms)',
        'luma.gl (ms)',
        "Bitonic's lead (×)",
        'Bitonic (dispatches)',
        'luma.gl (dispatches)',
      ],
      rows,
    },
  ];
}

export async function raceSegments(settings: Settings): Promise<Table[]> {
  const { device, about } = await openDevice();
  return [...(await raceCalls(settings, device, about)), ...(await raceLuma(settings, device, about))];
}
