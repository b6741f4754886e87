// Networks from @bitonic/network, unrolled on the items that one invocation holds.
//
// Software adapters run both sides of every branch, and the rest of a loop's body after its test has failed. So a
// runner has only the steps that it needs, and loops here and in the tile network test at their end.
import { bitonicSteps, type Step, stepComparators } from '@bitonic/network';
import { lines } from './kernel.ts';

/** Declares `registers`, and `compareExchange`, one comparator on two of them. Ties stay put, so padding never moves. */
export function registers(count: number): string {
  return `
const REGISTERS = ${count}u;
var<private> registers: array<Item, REGISTERS>;

fn compareExchange(low: u32, high: u32) {
  let pair = sortPair(registers[low], registers[high]);
  registers[low] = pair.low;
  registers[high] = pair.high;
}`;
}

/** Declares a function that runs `steps` on the first `inputs` registers. */
export function networkFunction(name: string, steps: readonly Step[], inputs: number): string {
  const comparators = steps.flatMap((step) => [...stepComparators(step, inputs)]);
  return `
fn ${name}() {
  ${lines(comparators.map(([low, high]) => `compareExchange(${low}u, ${high}u);`))}
}`;
}

/**
 * A sweep is a run of steps on falling bits, as a bit mask: bit i runs the step on register bit i. With this flag too,
 * its first step is a flip.
 */
export const FLIP = 32;

/** A round packs its sweeps into one word, first sweep lowest. */
export const SWEEP_BITS = 6;

/** Declares 2^degree registers, with a function for the plain step and for the flip on each of their bits. */
export function registerSteps(degree: number): string {
  const inputs = 2 ** degree;
  const firstSteps = [...bitonicSteps(inputs, { form: 'flip' })].filter((step) => step.bit === step.stage - 1);
  return [
    registers(inputs),
    ...firstSteps.map((step) => networkFunction(`step${step.bit}`, [{ ...step, flip: false }], inputs)),
    ...firstSteps.slice(1).map((step) => networkFunction(`flip${step.bit}`, [step], inputs)),
  ].join('\n');
}

/** Declares a function that runs the steps of a sweep, from the top bit down. It has flips from `lowestFlip` up. */
export function sweepRunner(name: string, degree: number, lowestFlip = 1): string {
  // On bit 0 a flip and a plain step are the same comparators.
  const bits = Array.from({ length: degree - 1 }, (_, index) => degree - 1 - index);
  const calls = bits.flatMap((bit) => [
    bit >= lowestFlip && `if (flip == ${2 ** bit}u) { flip${bit}(); }`,
    `if (((sweep ^ flip) & ${2 ** bit}u) != 0u) { step${bit}(); }`,
  ]);
  return `
fn ${name}(sweep: u32) {
  let flip = select(0u, 1u << firstLeadingBit(sweep % ${FLIP}u), sweep >= ${FLIP}u);
  ${lines([...calls, 'if ((sweep & 1u) != 0u) { step0(); }'])}
}`;
}

/** Like {@link sweepRunner}, for all the sweeps of a round. */
export function roundRunner(name: string, degree: number, lowestFlip?: number): string {
  return `${sweepRunner(`${name}Sweep`, degree, lowestFlip)}

fn ${name}(sweeps: u32) {
  var rest = sweeps;
  loop {
    ${name}Sweep(rest % ${2 ** SWEEP_BITS}u);
    rest >>= ${SWEEP_BITS}u;
    if (rest == 0u) {
      break;
    }
  }
}`;
}
