// The whole plan of a sorter: an algorithm, and what gives it ranks and segment labels.
import type { SortSettings } from '../settings.ts';
import type { GpuAlgorithm } from '../types.ts';
import type { ItemFormat } from '../wgsl/items.ts';
import { labelKernel, numberKernel, restoreKernel, saveKernel } from '../wgsl/stream.ts';
import { nodeBytes, planAbisort } from './abisort.ts';
import { planAdaptive } from './adaptive.ts';
import { planRegisters, planTiles } from './bitonic.ts';
import { joinPlans, MAX_CAPACITY, type Plan, trimPlan } from './plan.ts';
import { planRadix } from './radix.ts';
import { streamDispatch } from './stream.ts';

/** Whether an algorithm must break ties by each item's first position. */
function needsRanks({ custom, values, stable }: SortSettings, algorithm: GpuAlgorithm): boolean {
  // A radix sort is stable as it is. Searching a bitonic tree goes wrong on ties, even where they do not show.
  if (algorithm === 'radix' || algorithm === 'abisort') return algorithm === 'abisort';
  return stable && (values !== undefined || custom !== undefined);
}

export function formatOf(settings: SortSettings, algorithm: GpuAlgorithm): ItemFormat {
  const { keyBytes, custom, values, segmented } = settings;
  const unranked = values === undefined ? 'none' : 'carried';
  return {
    keyBytes,
    custom: custom !== undefined,
    value: needsRanks(settings, algorithm) ? 'rank' : unranked,
    segmented,
  };
}

/** The largest capacity whose buffers each fit in a binding of `bindingBytes`. */
export function capacityLimit(settings: SortSettings, algorithm: GpuAlgorithm, bindingBytes: number): number {
  if (algorithm !== 'abisort') return Math.min(MAX_CAPACITY, Math.floor(bindingBytes / settings.keyBytes));
  return Math.min(MAX_CAPACITY, 2 ** Math.floor(Math.log2(bindingBytes / nodeBytes(formatOf(settings, algorithm)))));
}

function planAlgorithm(settings: SortSettings, algorithm: GpuAlgorithm, capacity: number): Plan {
  const format = formatOf(settings, algorithm);
  switch (algorithm) {
    case 'bitonic':
      return settings.degree ? planRegisters(format, capacity, settings.degree) : planTiles(format, capacity);
    case 'adaptive':
      return planAdaptive(format, capacity);
    case 'abisort':
      return planAbisort(format, capacity);
    case 'radix':
      return planRadix(format, capacity, settings.keyBits, settings.values === 'indices');
  }
}

/** Sorts 'keys' and 'values'. A segmented sort finds its offsets in 'side'. */
export function planSort(settings: SortSettings, algorithm: GpuAlgorithm, capacity: number): Plan {
  const ranked = needsRanks(settings, algorithm);
  const column = 4 * capacity;
  let plan = planAlgorithm(settings, algorithm, capacity);

  if (ranked && settings.values === 'u32') {
    const dispatches = [streamDispatch(saveKernel(), 12), ...plan.dispatches, streamDispatch(restoreKernel(), 12)];
    plan = { dispatches, scratch: { ...plan.scratch, saved: column } };
  } else if (ranked || (settings.values === 'indices' && algorithm !== 'radix')) {
    const scratch: Plan['scratch'] = settings.values === undefined ? { values: column } : {};
    plan = joinPlans({ dispatches: [streamDispatch(numberKernel(), 4)], scratch }, plan);
  }
  if (!settings.segmented) return trimPlan(plan, capacity);
  const label = { ...streamDispatch(labelKernel(), 4), buffers: ['side', 'segments'] };
  return trimPlan(joinPlans({ dispatches: [label], scratch: { segments: column } }, plan), capacity);
}
