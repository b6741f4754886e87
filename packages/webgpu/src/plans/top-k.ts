// The plans of a top-k selector. They read 'keys', and write the winners to 'side' and their indices to 'values'.
import { addressBits } from '@bitonic/network/internal';
import type { TopKSettings } from '../settings.ts';
import { TUNING } from '../tuning.ts';
import { columnBytes, type ItemFormat, itemBytes } from '../wgsl/items.ts';
import { copyRowsKernel, takeFirstKernel } from '../wgsl/stream.ts';
import { topKKernel } from '../wgsl/top-k.ts';
import { planAdaptive } from './adaptive.ts';
import { planTiles } from './bitonic.ts';
import { chooseComparison } from './choose.ts';
import {
  type Dispatch,
  type Extent,
  type Plan,
  perRun,
  sizesFrom,
  spareColumns,
  type Target,
  trimPlan,
} from './plan.ts';
import { planSelect } from './select.ts';
import { streamDispatch } from './stream.ts';
import { runRounds, tileShape, tileSizeOf } from './tiles.ts';

export interface TopKPlans {
  readonly select: Plan;
  /** Set if `select` leaves the winners unsorted. It sorts them as its 'keys' and 'values'. */
  readonly sortWinners?: Plan;
}

/** A key with its index, which breaks ties. */
const formatOf = (keyBytes: number): ItemFormat => ({
  keyBytes,
  custom: false,
  value: 'rank',
  rankInTile: false,
  segmented: false,
});

/** How a selector works: a bitonic top-k in tiles, radix selection, or a sort of a copy of each row. */
export function chooseTopK({ keyBytes, k, rowLength }: TopKSettings, capacity: number): 'tiles' | 'radix' | 'sort' {
  const tileSize = tileSizeOf(formatOf(keyBytes));
  if ((rowLength ?? capacity) <= tileSize) return 'tiles';
  if (rowLength === undefined) return k <= TUNING.topKShare * tileSize ? 'tiles' : 'radix';
  return k <= TUNING.topKShareOfRows * tileSize ? 'tiles' : 'sort';
}

function planInTiles({ keyBytes, k, rowLength }: TopKSettings, { capacity, lanes }: Target): Plan {
  const format = formatOf(keyBytes);
  const shape = tileShape(format, lanes);
  const { tileSize } = shape;
  const longest = rowLength ?? capacity;
  const runBits = Math.max(1, addressBits(Math.min(k, longest)));
  const [sorting, merging] = [runRounds({ sortStages: runBits }, shape), runRounds({ lowSteps: runBits }, shape)];
  const rounds = [sorting.length, sorting.length + merging.length, ...sorting.flat(), ...merging.flat()];
  const kernels = [topKKernel(format, shape, 'keys'), topKKernel(format, shape, 'candidates')];

  /** A workgroup for each tile of a row of `length` items, or for as many short rows as fill one. */
  function extentOf(level: number, length: number): Extent {
    if (rowLength !== undefined) {
      const rowsPerTile = Math.max(1, tileSize / 2 ** Math.max(runBits, addressBits(length)));
      return { ...perRun(rowsPerTile), rowLength, unitsPerTile: Math.ceil(length / tileSize) };
    }
    const keysPerTile = (at: number) =>
      Math.min(2 ** addressBits(capacity), tileSize * (tileSize / 2 ** runBits) ** at);
    return perRun(keysPerTile(level), sizesFrom(level === 0 ? 1 : keysPerTile(level - 1) + 1));
  }

  const dispatches: Dispatch[] = [];
  const scratch: Record<string, number> = {};
  for (let level = 0, length = longest; length > 0; level++) {
    const candidates = length > tileSize ? Math.ceil(length / tileSize) * 2 ** runBits : 0;
    const [input, output] = [level === 0 ? 'keys' : `candidates ${1 - (level % 2)}`, `candidates ${level % 2}`];
    const read = length * (level === 0 ? keyBytes : itemBytes(format));
    const written = candidates > 0 ? candidates * itemBytes(format) : Math.min(k, longest) * columnBytes(format);
    scratch[output] ??= Math.floor(capacity / longest) * candidates * itemBytes(format);
    dispatches.push({
      kernel: kernels[Math.min(1, level)],
      buffers: [input, output, 'side', 'values'],
      parameters: [level, runBits, ...rounds],
      extent: extentOf(level, length),
      bytesPerKey: (read + written) / longest,
    });
    length = candidates;
  }
  return { dispatches, scratch };
}

function planSortedRows({ keyBytes, k, rowLength = 1 }: TopKSettings, target: Target): Plan {
  const format = formatOf(keyBytes);
  const copies = ['row keys', 'row values'];
  const sort = planAdaptive(format, target, rowLength);
  const onCopies = (name: string) => (name === 'keys' || name === 'values' ? `row ${name}` : name);
  const taken = (2 * columnBytes(format) * Math.min(k, rowLength)) / rowLength;
  const dispatches = [
    { ...streamDispatch(copyRowsKernel(format), keyBytes + columnBytes(format)), buffers: ['keys', ...copies] },
    ...sort.dispatches.map((dispatch) => ({ ...dispatch, buffers: dispatch.buffers.map(onCopies) })),
    { ...streamDispatch(takeFirstKernel(format), taken), buffers: [...copies, 'side', 'values'] },
  ];
  const sizes = Object.values(spareColumns(format, target.capacity));
  return { dispatches, scratch: { ...sort.scratch, [copies[0]]: sizes[0], [copies[1]]: sizes[1] } };
}

export function planTopK(settings: TopKSettings, target: Target): TopKPlans {
  const { keyBytes, k, rowLength = 1 } = settings;
  if (k === 0 || target.capacity < rowLength) return { select: { dispatches: [], scratch: {} } };
  const method = chooseTopK(settings, target.capacity);
  if (method === 'tiles') return { select: planInTiles(settings, target) };
  if (method === 'sort') return { select: planSortedRows(settings, target) };

  const format = formatOf(keyBytes);
  const capacity = Math.min(k, target.capacity);
  const planWinners = chooseComparison(format, capacity).algorithm === 'bitonic' ? planTiles : planAdaptive;
  const sortWinners = trimPlan(planWinners(format, { ...target, capacity }), capacity);
  return { select: planSelect(keyBytes, target.capacity), sortWinners };
}
