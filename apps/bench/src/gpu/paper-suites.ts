// The experiments of Greß and Zachmann, and of Peters, Schulz-Hildebrandt and Luttenberger.
import { assertSameBits } from '@bitonic/testkit';
import { type Cell, type Contender, type Settings, sizeLabel, type Table, timed, wants } from '../harness/index.ts';
import { COUNT_COLUMNS, countCells, openDevice, raceEntrants, randomWorkload, type Workload } from './entrant.ts';
import { sorting } from './ours.ts';

/** Milliseconds on a GeForce 7800 GTX: the middle of std::sort's range, Govindaraju's network, and GPU-ABiSort. */
const ABISORT_PUBLISHED: Record<number, [cpu: number, network: number, abisort: number]> = {
  15: [10, 4, 5],
  16: [21.5, 8, 8],
  17: [49, 18, 16],
  18: [103.5, 38, 31],
  19: [214.5, 80, 65],
  20: [447.5, 173, 135],
};

/** The engine's own comparison sort, on each key packed over its index. */
function cpuSort({ keys, order }: Workload): Contender {
  const packed = new Uint32Array(2 * keys.length).map((_, word) => (word % 2 === 1 ? keys[word >> 1] : word >> 1));
  const indicesOf = (pairs: BigUint64Array) => new Uint32Array(pairs.buffer).filter((_, word) => word % 2 === 0);
  return () => {
    const pairs = new BigUint64Array(packed.buffer.slice(0));
    return timed(
      () => pairs.sort(),
      () => assertSameBits(indicesOf(pairs), order),
    );
  };
}

export async function raceAbisort(settings: Settings): Promise<Table[]> {
  const { device, about } = await openDevice();
  const rows: Cell[][] = [];
  for (const [bits, [cpu, network, abisort]] of Object.entries(ABISORT_PUBLISHED).slice(
    0,
    settings.quick ? 1 : undefined,
  )) {
    const workload = randomWorkload(2 ** Number(bits));
    const label = `2^${bits} pairs`;
    if (!wants(settings, label)) continue;
    const entries = {
      abisort: sorting(device, workload, { values: 'indices', algorithm: 'abisort' }),
      network: sorting(device, workload, { values: 'indices', stable: false, tuning: { degree: 1 } }),
    };
    const { figures, times } = await raceEntrants(settings, label, entries, { cpu: cpuSort(workload) });
    const { ms } = figures.abisort;
    const lead = [times.network / ms, network / abisort, times.cpu / ms, cpu / abisort];
    rows.push([label, ms, ...lead, ...countCells(figures.abisort), figures.network.movedPerKey]);
  }
  const ratios = ['Over the network (×)', 'Published, network (×)', 'Over the CPU (×)', 'Published, CPU (×)'];
  return [
    {
      id: 'abisort',
      title: 'GPU-ABiSort against the plain bitonic network and a CPU sort',
      note:
        `${about} The published ratios are from Greß and Zachmann's slides, on a GeForce 7800 GTX. ` +
        "Their rival was Govindaraju's tuned network and ours is the trivial one, so our lead over it can be larger. " +
        'The lead over the CPU is reversed on a software adapter, which runs the shaders on that same CPU.',
      columns: ['Input', 'Time (ms)', ...ratios, ...COUNT_COLUMNS, "Network's moved (bytes a key)"],
      rows,
    },
  ];
}

async function raceForms(settings: Settings, device: GPUDevice, about: string): Promise<Table[]> {
  const workload = randomWorkload(settings.quick ? 2 ** 12 : 2 ** 20);
  const label = `forms, ${sizeLabel(workload.keys.length)} keys`;
  if (!wants(settings, label)) return [];
  const degrees = ([1, 2, 3, 4] as const).map((degree) => [
    `degree ${degree}`,
    sorting(device, workload, { tuning: { degree } }),
  ]);
  const { figures } = await raceEntrants<string>(settings, label, {
    ...Object.fromEntries(degrees),
    tiles: sorting(device, workload, { algorithm: 'bitonic' }),
    radix: sorting(device, workload, { algorithm: 'radix' }),
  });
  const trivial = figures['degree 1'];
  const rows = Object.entries(figures).map(([name, own], index) => {
    const lead = trivial.ms / own.ms;
    const traffic = [(trivial.movedPerKey ?? 0) / (own.movedPerKey ?? 0), index < degrees.length ? index + 1 : null];
    return [name, own.ms, lead, ...traffic, ...countCells(own)];
  });
  return [
    {
      id: 'peters-forms',
      title: `Peters' fused bitonic sort against the trivial one (degree 1) and radix, ${sizeLabel(workload.keys.length)} u32 keys`,
      note:
        `${about} The paper plots its times and states one ratio: degree d divides the memory traffic by d. ` +
        'Ours is less, because a stage whose steps d does not divide still takes a whole pass. ' +
        'Tiles gain far less time than traffic here, since on a CPU workgroup memory is no faster than a buffer.',
      columns: ['Form', 'Time (ms)', 'Over trivial (×)', 'Less traffic (×)', 'Published (×)', ...COUNT_COLUMNS],
      rows,
    },
  ];
}

async function raceLengths(settings: Settings, device: GPUDevice, about: string): Promise<Table[]> {
  const between = [2 ** 18, 2 ** 18 + 1, 1.5 * 2 ** 18, 2 ** 19];
  const rows: Cell[][] = [];
  for (const length of settings.quick ? [5000] : [2 ** 14, 2 ** 16, ...between]) {
    const label = `lengths, ${sizeLabel(length)} keys`;
    if (!wants(settings, label)) continue;
    const workload = randomWorkload(length);
    const below = randomWorkload(2 ** Math.floor(Math.log2(length)));
    const { figures } = await raceEntrants(settings, label, {
      fused: sorting(device, workload, { algorithm: 'bitonic' }),
      below: sorting(device, below, { algorithm: 'bitonic' }),
      trivial: sorting(device, workload, { tuning: { degree: 1 } }),
      radix: sorting(device, workload, { algorithm: 'radix' }),
    });
    const { ms } = figures.fused;
    const perKey = ms / length / (figures.below.ms / below.keys.length);
    rows.push([
      sizeLabel(length),
      ms,
      perKey,
      figures.trivial.ms / ms,
      figures.radix.ms / ms,
      ...countCells(figures.fused),
    ]);
  }
  const ratios = ['Time a key, against the power of two below (×)', 'Over trivial (×)', 'Over radix (×)'];
  return [
    {
      id: 'peters-lengths',
      title: "Peters' fused bitonic sort by length, with lengths between powers of two",
      note:
        `${about} The paper gives no figures here. It finds the cost of other lengths small, and its sort level with ` +
        'radix below 2^16 keys (a ratio near 1) and behind it above. On a software adapter the readback is much of ' +
        'the time of a small sort, which draws those ratios towards 1; the paper timed the GPU alone.',
      columns: ['Keys', 'Time (ms)', ...ratios, ...COUNT_COLUMNS],
      rows,
    },
  ];
}

export async function racePeters(settings: Settings): Promise<Table[]> {
  const { device, about } = await openDevice();
  return [...(await raceForms(settings, device, about)), ...(await raceLengths(settings, device, about))];
}
