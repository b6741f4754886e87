// The experiments of Ionescu's chapter 5 that two MPI ranks can time, and LogGP predictions for more.
import type { NetworkModel, ParallelOptions } from '@bitonic/parallel';
import { chooseStrategy, predictTime } from '@bitonic/parallel/internal';
import { type Cell, median, race, type Settings, sizeLabel, type Table, wants } from '../harness/index.ts';
import type { Partners, Timing } from './partners.ts';
import { byRival, PUBLISHED, packingPercent, RATIO_COLUMNS, RIVALS, ratiosOf } from './published.ts';

const KEY_BYTES = 4;
/** Short messages take seconds beyond this many keys a rank. */
const LONGEST_SHORT = 2 ** 17;

function predictions(model: NetworkModel): Table {
  const rows = [2 ** 10, 2 ** 20].flatMap((length) =>
    [2, 8, 32, 128, 1024].map((ranks) => {
      const counts = Array(ranks).fill(length);
      const times = RIVALS.map((strategy) => predictTime(counts, strategy, model, KEY_BYTES));
      return [sizeLabel(length), ranks, ...times, chooseStrategy(counts, model, KEY_BYTES)];
    }),
  );
  const [L, o, g] = [model.latency, model.overhead, model.gap].map((ms) => (1e3 * ms).toPrecision(2));
  return {
    id: 'ionescu-predictions',
    title: 'Predicted communication time under LogGP (predictions, not measurements)',
    note:
      `From the parameters calibrated between two MPICH ranks on this machine: L = ${L}, o = ${o}, g = ${g} µs, and ` +
      `G = ${(1e6 * model.gapPerByte).toPrecision(2)} ns a byte. A network is slower. Local work is left out, and ` +
      "sample sort's search for splitters is included.",
    columns: ['Keys a rank', 'Ranks (count)', ...RIVALS.map((strategy) => `${strategy} (ms)`), "'auto' picks"],
    rows,
  };
}

export async function thesis(partners: Partners, settings: Settings): Promise<Table[]> {
  const sorts: Cell[][] = [];
  const messages: Cell[][] = [];
  const splits: Cell[][] = [];
  for (const published of PUBLISHED.slice(0, settings.quick ? 1 : undefined)) {
    const length = settings.quick ? published.length / 2 ** 7 : published.length;
    const size = sizeLabel(length);
    if (!wants(settings, `ionescu 2 ranks ${size}`)) continue;
    const timings = new Map<ParallelOptions<undefined>, Timing[]>();
    const contender = (options: ParallelOptions<undefined>) => () => async () => {
      const timing = await partners.sort({ type: 'u32', length: 2 * length, options });
      timings.set(options, [...(timings.get(options) ?? []), timing]);
      return timing.totalMs;
    };
    const partsOf = (options: ParallelOptions<undefined>) =>
      (['computeMs', 'packMs', 'transferMs', 'unpackMs'] as const).map((part) =>
        median((timings.get(options) ?? []).map((timing) => timing[part])),
      );
    const communicating = (options: ParallelOptions<undefined>) =>
      partsOf(options)
        .slice(1)
        .reduce((a, b) => a + b);

    const fused = { strategy: 'smart' } as const;
    const separate = { ...fused, packing: 'separate' } as const;
    const rivals = byRival((strategy) => contender(strategy === 'smart' ? fused : { strategy }));
    const ms = await race(settings, `ionescu 2 ranks ${size}`, { ...rivals, separate: contender(separate) });
    sorts.push([size, ms.smart, ...ratiosOf(ms, published)]);
    const [computing, ...parts] = partsOf(fused);
    const packing = [partsOf(separate).slice(1), published.parts].map(packingPercent);
    splits.push([size, computing, ...parts, ms.separate / ms.smart, ...packing]);

    if (published.length > LONGEST_SHORT) continue;
    const [long, short] = [{ ...separate }, { ...separate, messages: 'short' } as const];
    await race(settings, `ionescu messages ${size}`, { long: contender(long), short: contender(short) });
    const [longMs, shortMs] = [long, short].map(communicating);
    messages.push([size, longMs, shortMs, shortMs / longMs, published.short / published.long]);
  }

  const tables: Table[] = [
    {
      id: 'ionescu-sorts',
      title: 'Smart against its rivals on 2 MPI ranks, random 32-bit keys',
      note:
        'The published ratios are for 32 processors. On two, Cyclic-Blocked makes the same remaps as Smart, and ' +
        'Blocked-Merge needs one fewer and no packing, as the thesis also notes. It finds sample sort the fastest, ' +
        'and gives that only as a chart.',
      columns: ['Keys a rank', 'Smart (ms)', ...RATIO_COLUMNS],
      rows: sorts,
    },
    {
      id: 'ionescu-messages',
      title: "Smart's communication time with long and short messages, on 2 MPI ranks",
      note:
        'Packing is separate in both, as in the thesis, whose ratio is for 16 processors. Here each short message is ' +
        'several calls from JavaScript into MPI, while a long one is a copy in memory, so the two ratios measure different things.',
      columns: ['Keys a rank', 'Long (ms)', 'Short (ms)', 'Short over long (×)', 'Published (×)'],
      rows: messages,
    },
    {
      id: 'ionescu-split',
      title: "Where Smart's time goes, on 2 MPI ranks",
      note:
        'The times are for fused packing; transfer includes waiting for the other rank. The last two columns give ' +
        'packing and unpacking, when separate, as a share of communicating; the published one is for 16 processors. ' +
        'Separate packing goes key by key, as in the thesis. Fused packing on two ranks is a bulk copy.',
      columns: [
        ...['Keys a rank', 'Computing (ms)', 'Packing (ms)', 'Transfer (ms)', 'Unpacking (ms)'],
        ...['Separate over fused (×)', 'Packing share (%)', 'Published (%)'],
      ],
      rows: splits,
    },
  ];
  return wants(settings, 'ionescu predictions') ? [...tables, predictions(await partners.calibrate())] : tables;
}
