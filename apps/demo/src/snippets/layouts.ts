import { cheapestStrategy } from '@bitonic/layout';

const machine = { latency: 8.6, overhead: 1.7, gap: 14.2, gapPerByte: 0.03, bytesPerKey: 4 };
const { plan, time } = cheapestStrategy({ keys: 2 ** 20, processors: 32 }, machine);
console.log(plan.strategy, plan.remaps.length, time);
