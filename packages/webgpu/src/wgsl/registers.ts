// Networks from @bitonic/network, unrolled on the items that one invocation holds.
import { bitonicSteps, type Step, stepComparators } from '@bitonic/network';
import { lines } from './kernel.ts';

/** Declares `registers`, and `order`, one comparator on two of them. Ties stay put, so padding never moves. */
export function registers(count: number): string {
  return `
const REGISTERS = ${count}u;
var<private> registers: array<Item, REGISTERS>;

fn order(low: u32, high: u32) {
  let pair = inOrder(registers[low], registers[high]);
  registers[low] = pair.low;
  registers[high] = pair.high;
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

/** A piece is a bit for each register bit that has a step. With this flag too, its first step is a flip. */
export const FLIP = 32;

/** A round packs its pieces into one word, first piece lowest. */
export const PIECE_BITS = 6;

/** Declares 2^degree registers, with `runPiece` and `runPieces`. A piece runs its steps from the top bit down. */
export function stepRunner(degree: number): string {
  const inputs = 2 ** degree;
  const firstSteps = [...bitonicSteps(inputs, { form: 'flip' })].filter((step) => step.bit === step.stage - 1);
  // On bit 0 a flip and a plain step are the same comparators.
  const [lowest, ...others] = firstSteps;
  const calls = others.flatMap(({ bit }) => [
    `if (((piece ^ flip) & ${2 ** bit}u) != 0u) { step${bit}(); }`,
    `if (flip == ${2 ** bit}u) { flip${bit}(); }`,
  ]);
  return [
    registers(inputs),
    networkFunction('step0', [lowest], inputs),
    ...others.map((step) => networkFunction(`step${step.bit}`, [{ ...step, flip: false }], inputs)),
    ...others.map((step) => networkFunction(`flip${step.bit}`, [step], inputs)),
    `
fn runPiece(piece: u32) {
  let flip = select(0u, 1u << firstLeadingBit(piece % ${FLIP}u), piece >= ${FLIP}u);
  ${lines([...calls.reverse(), 'if ((piece & 1u) != 0u) { step0(); }'])}
}

// Software adapters run a loop's body once more after a test at its top has failed, so this one tests at the end.
fn runPieces(pieces: u32) {
  var rest = pieces;
  loop {
    runPiece(rest % ${2 ** PIECE_BITS}u);
    rest >>= ${PIECE_BITS}u;
    if (rest == 0u) {
      break;
    }
  }
}`,
  ].join('\n');
}
