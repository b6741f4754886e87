// Networks from @bitonic/network, unrolled on the items that one invocation holds.
import { bitonicSteps, type Step, stepComparators } from '@bitonic/network';
import { lines } from './kernel.ts';

/** Declares `registers`, and `order`, one comparator on two of them. Ties stay put, so padding never moves. */
export function registers(count: number): string {
  return `
const REGISTERS = ${count}u;
var<private> registers: array<Item, REGISTERS>;

fn order(low: u32, high: u32) {
  let a = registers[low];
  let b = registers[high];
  if (precedes(b, a)) {
    registers[low] = b;
    registers[high] = a;
  }
}`;
}

/** Declares a function that runs `steps` on the first `inputs` registers. */
export function networkFunction(name: string, steps: readonly Step[], inputs: number): string {
  const comparators = steps.flatMap((step) => [...stepComparators(step, inputs)]);
  return `
fn ${name}() {
  ${lines(comparators.map(([low, high]) => `order(${low}u, ${high}u);`))}
}`;
}

/**
 * Declares 2^degree registers and `runSteps`. That takes the register bits from the top down, and runs a flip on
 * each that is set in `flips` and a plain step on each that is set in `steps`.
 */
export function stepRunner(degree: number): string {
  const inputs = 2 ** degree;
  const firstSteps = [...bitonicSteps(inputs, { form: 'flip' })].filter((step) => step.bit === step.stage - 1);
  // On bit 0 a flip and a plain step are the same comparators.
  const [lowest, ...others] = firstSteps;
  const calls = others.flatMap(({ bit }) => [
    `if ((steps & ${2 ** bit}u) != 0u) { step${bit}(); }`,
    `if ((flips & ${2 ** bit}u) != 0u) { flip${bit}(); }`,
  ]);
  return [
    registers(inputs),
    networkFunction('step0', [lowest], inputs),
    ...others.map((step) => networkFunction(`step${step.bit}`, [{ ...step, flip: false }], inputs)),
    ...others.map((step) => networkFunction(`flip${step.bit}`, [step], inputs)),
    `
fn runSteps(flips: u32, steps: u32) {
  ${lines([...calls.reverse(), 'if (((flips | steps) & 1u) != 0u) { step0(); }'])}
}`,
  ].join('\n');
}
