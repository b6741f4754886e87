// The 0-1 principle: a network sorts every input if it sorts every input of zeros and ones.
import { type Comparator, type Network, requireNetwork } from './network.ts';
import { stepComparators } from './steps.ts';

/** An input that a network does not sort. */
export interface CounterExample {
  /** The input, of zeros and ones. */
  readonly input: number[];
  /** What the network makes of it. */
  readonly output: number[];
}

/** The answer of {@link verifyNetwork}. */
export interface Verdict {
  /** Whether the network sorts every input. */
  readonly sorts: boolean;
  /** An input that it does not sort. It is present exactly when `sorts` is false. */
  readonly counterExample?: CounterExample;
}

/** An input is held in one 32-bit word. */
const MAX_VERIFIED_INPUTS = 32;
/** A word of a wire holds that wire's bit of 32 inputs, so AND and OR run a comparator on all of them. */
const LANES = 32;

/** Patterns of some wires, as bit masks. Every input that matters is one pattern from each group, combined by OR. */
type Group = number[];

/**
 * The first step sorts its own pairs, and leaves a sorted pair alone. So it is enough to try three patterns of the
 * four on each such pair: 3^(n/2) inputs in place of 2^n.
 */
function inputGroups(inputs: number, firstStep: readonly Comparator[]): Group[] {
  const groups = firstStep.map(([min, max]) => [0, 1 << max, (1 << max) | (1 << min)]);
  const paired = new Set(firstStep.flat());
  for (let wire = 0; wire < inputs; wire++) if (!paired.has(wire)) groups.push([0, 1 << wire]);
  return groups;
}

function* combinations(groups: readonly Group[]): Generator<number, void> {
  if (groups.length === 0) yield 0;
  else for (const rest of combinations(groups.slice(1))) for (const pattern of groups[0]) yield rest | pattern;
}

/** Runs the comparators (flat: min, max, min, max…) on the wires. Returns the mask of the lanes left unsorted. */
function unsortedLanes(wires: Int32Array, comparators: Uint8Array): number {
  for (let at = 0; at < comparators.length; at += 2) {
    const first = wires[comparators[at]];
    const second = wires[comparators[at + 1]];
    wires[comparators[at]] = first & second;
    wires[comparators[at + 1]] = first | second;
  }
  let unsorted = 0;
  for (let wire = 1; wire < wires.length; wire++) unsorted |= wires[wire - 1] & ~wires[wire];
  return unsorted;
}

/**
 * Proves by the 0-1 principle that a network sorts, or finds an input that it does not sort. The work grows
 * exponentially, so it takes at most 32 inputs.
 */
export function verifyNetwork(network: Network): Verdict {
  requireNetwork(network);
  const { inputs } = network;
  if (inputs > MAX_VERIFIED_INPUTS) {
    throw new RangeError(
      `network has ${inputs} inputs, too many to try them all; use ${MAX_VERIFIED_INPUTS} or fewer.`,
    );
  }
  const steps = network.steps.map((step) => [...stepComparators(step, inputs)]);
  const comparators = Uint8Array.from(steps.flat(2));
  const groups = inputGroups(inputs, steps[0] ?? []);

  // The first few groups vary across the lanes of a word, and the others from one run to the next.
  let inLanes = 0;
  for (let used = 1; inLanes < groups.length && used * groups[inLanes].length <= LANES; inLanes++) {
    used *= groups[inLanes].length;
  }
  const lanePatterns = [...combinations(groups.slice(0, inLanes))];
  const laneWires = Int32Array.from({ length: inputs }, (_, wire) =>
    lanePatterns.reduce((word, pattern, lane) => word | (((pattern >>> wire) & 1) << lane), 0),
  );

  const wires = new Int32Array(inputs);
  for (const shared of combinations(groups.slice(inLanes))) {
    for (let wire = 0; wire < inputs; wire++) wires[wire] = laneWires[wire] | -((shared >>> wire) & 1);
    const unsorted = unsortedLanes(wires, comparators);
    if (unsorted === 0) continue;
    const lane = 31 - Math.clz32(unsorted & -unsorted);
    const input = Array.from(laneWires, (word, wire) => ((word >>> lane) | (shared >>> wire)) & 1);
    return { sorts: false, counterExample: { input, output: Array.from(wires, (word) => (word >>> lane) & 1) } };
  }
  return { sorts: true };
}
