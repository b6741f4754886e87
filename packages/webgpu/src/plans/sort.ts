// The whole plan of a sorter: an algorithm, and what gives it ranks and segment labels.
import type { SortSettings } from '../settings.ts';
import type { GpuAlgorithm } from '../types.ts';
import { labelKernel, numberKernel, restoreKernel, saveKernel } from '../wgsl/stream.ts';
import { nodeBytes, planAbisort } from './abisort.ts';
import { planAdaptive } from './adaptive.ts';
import { planRegisters, planTiles } from './bitonic.ts';
import { radixCutOver, segmentsFitTiles } from './choose.ts';
import { formatOf } from './format.ts';
import { joinPlans, MAX_CAPACITY, type Plan, restrictPlan, sizesFrom, type Target, trimPlan } from './plan.ts';
import { planRadix } from './radix.ts';
import { planSegments } from './segments.ts';
import { streamDispatch } from './stream.ts';

/** The largest capacity whose buffers each fit in a binding of `bindingBytes`. */
export function capacityLimit(settings: SortSettings, algorithm: GpuAlgorithm, bindingBytes: number): number {
  if (algorithm !== 'abisort') return Math.min(MAX_CAPACITY, Math.floor(bindingBytes / settings.keyBytes));
  return Math.min(MAX_CAPACITY, 2 ** Math.floor(Math.log2(bindingBytes / nodeBytes(formatOf(settings, algorithm)))));
}

function planAlgorithm(settings: SortSettings, algorithm: GpuAlgorithm, target: Target): Plan {
  const format = formatOf(settings, algorithm);
  switch (algorithm) {
    case 'bitonic':
      return settings.degree ? planRegisters(format, target.capacity, settings.degree) : planTiles(format, target);
    case 'adaptive':
      return planAdaptive(format, target);
    case 'abisort':
      return planAbisort(format, target.capacity);
    case 'radix':
      return planRadix(format, target, settings.keyBits, settings.values === 'indices');
  }
}

/** One sort of the whole range. Segments stay apart because each item's label decides before its key. */
function planWhole(settings: SortSettings, algorithm: GpuAlgorithm, target: Target): Plan {
  const ranked = formatOf(settings, algorithm).value === 'rank';
  const column = 4 * target.capacity;
  let plan = planAlgorithm(settings, algorithm, target);

  if (ranked && settings.values === 'u32') {
    const dispatches = [streamDispatch(saveKernel(), 12), ...plan.dispatches, streamDispatch(restoreKernel(), 12)];
    plan = { dispatches, scratch: { ...plan.scratch, saved: column } };
  } else if (ranked || (settings.values === 'indices' && algorithm !== 'radix')) {
    const scratch: Plan['scratch'] = settings.values === undefined ? { values: column } : {};
    plan = joinPlans({ dispatches: [streamDispatch(numberKernel(), 4)], scratch }, plan);
  }
  if (!settings.segmented) return trimPlan(plan, target.capacity);
  const label = { ...streamDispatch(labelKernel(), 4), buffers: ['side', 'segments'] };
  return trimPlan(joinPlans({ dispatches: [label], scratch: { segments: column } }, plan), target.capacity);
}

/** Sorts 'keys' and 'values'. A segmented sort finds its offsets in 'side'. */
export function planSort(settings: SortSettings, algorithm: GpuAlgorithm, target: Target): Plan {
  const { segmented, maxSegmentLength, values, degree } = settings;
  const inTiles = algorithm === 'bitonic' && !degree && segmentsFitTiles(settings, target.capacity);
  if (segmented && (inTiles || algorithm === 'adaptive')) {
    const plan = planSegments(formatOf(settings, 'adaptive'), target, maxSegmentLength, values === 'indices');
    return trimPlan(plan, target.capacity);
  }
  const plan = planWhole(settings, algorithm, target);
  if (settings.algorithm !== 'auto' || algorithm !== 'radix') return plan;

  // 'auto' goes by the count of each call, not only by the capacity.
  const capacity = radixCutOver(settings);
  return joinPlans(
    planWhole(settings, 'bitonic', { ...target, capacity }),
    restrictPlan(plan, sizesFrom(capacity + 1)),
  );
}
