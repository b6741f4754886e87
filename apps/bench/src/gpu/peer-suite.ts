import { type Settings, sizeLabel, type Table, wants } from '../harness/index.ts';
import { COUNT_COLUMNS, countCells, openDevice, raceEntrants, randomWorkload } from './entrant.ts';
import { sorting } from './ours.ts';
import { startLuma, startPlayCanvas } from './peers.ts';

/** The harness would settle for three rounds of so slow a race, which would leave the ratios to chance. */
const withRounds = (settings: Settings) => (settings.quick ? settings : { ...settings, rounds: settings.rounds ?? 9 });

export async function racePeers(settings: Settings): Promise<Table[]> {
  const length = settings.quick ? 2 ** 12 : 2 ** 20;
  const label = `${sizeLabel(length)} u32 pairs`;
  if (!wants(settings, label)) return [];
  const [{ device, about }, luma, playCanvas] = [await openDevice(), await startLuma(), await startPlayCanvas()];
  const workload = randomWorkload(length);
  const { figures } = await raceEntrants(withRounds(settings), label, {
    Bitonic: sorting(device, workload, { values: 'u32' }),
    'luma.gl GPUSort': [() => luma(length), workload],
    'PlayCanvas ComputeRadixSort': [() => playCanvas(length), workload],
  });
  const rows = Object.entries(figures).map(([name, own]) => {
    const lead = own.ms / figures.Bitonic.ms;
    return [name, own.ms, name === 'Bitonic' ? null : lead, ...countCells(own)];
  });
  return [
    {
      id: 'gpu-peers',
      title: `WebGPU: 'auto' against its peers, ${label}`,
      note: `${about} Scratch is every buffer that a sort makes beside its input; the peers do not sort in place.`,
      columns: ['Sort', 'Time (ms)', "Bitonic's lead (×)", ...COUNT_COLUMNS],
      rows,
    },
  ];
}
