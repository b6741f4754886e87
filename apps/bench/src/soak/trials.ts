// Random calls, each checked against the reference.
import { createRandom, type KeyType, keyTypes, makeKeys, PATTERNS, type Random, testSeed } from '@bitonic/testkit';
import { callsOf, checkCall, type Subject } from '@bitonic/testkit/conformance';

/** Longer than any one call takes, shaders compiled on a software adapter included. */
const HANG_MS = 120_000;

/** A length from about `shortest` up to `longest`. Every scale is as likely as any other, and a quarter are at a power of two. */
export function randomLength(random: Random, longest: number, shortest = 1): number {
  const power = Math.log2(shortest) + random.unit() * Math.log2(longest / shortest);
  return Math.floor(random.below(4) === 0 ? 2 ** Math.floor(power) + random.below(3) - 1 : 2 ** power);
}

/**
 * Makes one random call on a subject. The same seed and length give every subject the same keys and arguments.
 * Rejects if the result is wrong or does not come.
 */
export async function checkRandomCall(
  name: string,
  subject: Subject,
  seed: number,
  length: number,
  types: readonly KeyType[] = keyTypes(),
): Promise<void> {
  const random = createRandom(seed);
  const [call, type, pattern] = [random.pick(callsOf(subject)), random.pick(types), random.pick(PATTERNS)];
  const descending = random.below(2) === 0;
  const keys = makeKeys(type, length, pattern, random.word());
  let timer: NodeJS.Timeout | undefined;
  const hang = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error(`no answer in ${HANG_MS} ms`)), HANG_MS);
  });
  try {
    await Promise.race([
      hang,
      checkCall(subject, call, { keys, descending, random, keyTypes: types, valueTypes: keyTypes() }),
    ]);
  } catch (cause) {
    const input = `${length} ${pattern} ${type} keys, ${descending ? 'descending' : 'ascending'}`;
    throw new Error(`${name}: ${call} of ${input} (BITONIC_SEED=${testSeed()}, trial ${seed}): ${cause}`, { cause });
  } finally {
    clearTimeout(timer);
  }
}

/** Calls `step` with 0, 1, 2 and so on until the time is up, and shows its progress. Resolves to the count. */
export async function repeatFor(seconds: number, step: (count: number) => Promise<void>): Promise<number> {
  const start = performance.now();
  let count = 0;
  for (let elapsed = 0, shown = 0; elapsed < seconds; elapsed = (performance.now() - start) / 1000) {
    await step(count++);
    if (elapsed - shown < 20) continue;
    shown = elapsed;
    console.warn(`  ${Math.round(elapsed)} of ${seconds} s, ${count} calls`);
  }
  return count;
}
