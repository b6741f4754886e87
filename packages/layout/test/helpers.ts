import { createRandom, testSeed } from '@bitonic/testkit';
import { planRemaps, possibleStrategies } from '../src/index.ts';

export const range = (length) => Array.from({ length }, (_, i) => i);
export const between = (first, last) => range(last - first + 1).map((i) => first + i);
export const ascending = (a, b) => a - b;

/** Seeded whole numbers below `limit`. */
export function randomKeys(length, limit, seed) {
  const random = createRandom(testSeed() + seed);
  return range(length).map(() => random.below(limit));
}

/** Every [lg keys, lg processors] with 2 or more processors and 2 or more keys on each. */
export const sizesUpTo = (addressBits) =>
  between(2, addressBits).flatMap((lgKeys) => between(1, lgKeys - 1).map((lgProcessors) => [lgKeys, lgProcessors]));

/** The same, up to 32 processors. Simulating more takes long and meets no new kind of remap. */
export const smallSizes = sizesUpTo(8).filter(([, lgProcessors]) => lgProcessors <= 5);

export const planFor = (lgKeys, lgProcessors, strategy, tuning = {}) =>
  planRemaps({ keys: 2 ** lgKeys, processors: 2 ** lgProcessors, strategy, ...tuning });

/** A plan for each strategy, each middle schedule and the narrowest search. */
export function everyRemapPlan(lgKeys, lgProcessors) {
  const strategies = possibleStrategies({ keys: 2 ** lgKeys, processors: 2 ** lgProcessors });
  const plans = strategies.map((strategy) => planFor(lgKeys, lgProcessors, strategy));
  if (lgKeys === lgProcessors) return plans;
  const middles = between(1, lgKeys - lgProcessors - 1).map((firstSteps) =>
    planFor(lgKeys, lgProcessors, 'smart-middle', { firstSteps }),
  );
  return [...plans, ...middles, planFor(lgKeys, lgProcessors, 'min-volume', { searchWidth: 1 })];
}
