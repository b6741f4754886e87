// Writes straight-line AssemblyScript that runs a bitonic network on keys held in SIMD registers.
import type { BitonicStep } from '@bitonic/network';
import { planLanes } from './lane-plan.ts';

/** The integer type of one key. */
export type Word = 'i32' | 'i64';

export function lanesOf(word: Word): number {
  return word === 'i32' ? 4 : 2;
}

export function sequence(length: number): number[] {
  return Array.from({ length }, (_, i) => i);
}

/** A list of statements in which every value has a name of its own. */
export class Body {
  readonly lines: string[] = [];
  readonly word: Word;

  constructor(word: Word) {
    this.word = word;
  }

  define(expression: string): string {
    const name = `r${this.lines.length}`;
    this.lines.push(`const ${name} = ${expression};`);
    return name;
  }

  /** @param lanes Indices into the lanes of `a` followed by those of `b`. */
  shuffle(a: string, b: string, lanes: number[]): string {
    return this.define(`v128.shuffle<${this.word}>(${a}, ${b}, ${lanes.join(', ')})`);
  }

  /** Moves lane `i` to lane `i ^ mask`. */
  mirror(vector: string, mask: number = lanesOf(this.word) - 1): string {
    if (mask === 0) return vector;
    const lanes = sequence(lanesOf(this.word)).map((lane) => lane ^ mask);
    return this.shuffle(vector, vector, lanes);
  }

  /** One comparator in every lane. Returns the minima and the maxima. */
  compare(a: string, b: string): [string, string] {
    if (this.word === 'i32') return [this.define(`i32x4.min_s(${a}, ${b})`), this.define(`i32x4.max_s(${a}, ${b})`)];
    // There is no 64-bit min, and a select takes three instructions on x64. This shares the work of both.
    const change = this.define(`v128.and(v128.xor(${a}, ${b}), i64x2.gt_s(${a}, ${b}))`);
    return [this.define(`v128.xor(${a}, ${change})`), this.define(`v128.xor(${b}, ${change})`)];
  }
}

/** Gathers the given bits of an address into a number, lowest first. */
function extract(address: number, bits: readonly number[]): number {
  return bits.reduce((sum, bit, position) => sum | (((address >> bit) & 1) << position), 0);
}

/** The inverse of {@link extract}. */
function deposit(value: number, bits: readonly number[]): number {
  return bits.reduce((sum, bit, position) => sum | (((value >> position) & 1) << bit), 0);
}

/** Registers, each under the network address of its lane 0. */
type Registers = Map<number, string>;

function runStep(body: Body, registers: Registers, laneBits: readonly number[], step: BitonicStep): Registers {
  // A flip step is a plain step after reversing the upper half. It may stay reversed, as it is bitonic either way.
  const mirrored = step.flip ? (1 << step.bit) - 1 : 0;
  const mirroredLanes = extract(mirrored, laneBits);
  const next: Registers = new Map();
  for (const [address, vector] of registers) {
    const upper = address | (1 << step.bit);
    if (upper === address) continue;
    const partner = registers.get(upper ^ mirrored ^ deposit(mirroredLanes, laneBits)) as string;
    const [least, most] = body.compare(vector, body.mirror(partner, mirroredLanes));
    next.set(address, least).set(upper, most);
  }
  return next;
}

function remap(body: Body, registers: Registers, from: readonly number[], to: readonly number[]): Registers {
  const entering = 1 << (to.find((bit) => !from.includes(bit)) as number);
  const leaving = 1 << (from.find((bit) => !to.includes(bit)) as number);
  const lanes = sequence(lanesOf(body.word));
  const next: Registers = new Map();
  for (const [address, vector] of registers) {
    if (address & entering) continue;
    for (const half of [0, leaving]) {
      const sources = lanes
        .map((lane) => half | deposit(lane, to))
        .map((wanted) => extract(wanted, from) + (wanted & entering ? lanes.length : 0));
      next.set(address | half, body.shuffle(vector, registers.get(address | entering) as string, sources));
    }
  }
  return next;
}

/**
 * Runs the steps of an all-ascending network on vectors, and returns the result in memory order.
 * @param anyOrder Whether the network ignores the order of its input, as a sorter does. The lanes then start on the
 *   highest address bits, which the fewest steps use.
 */
export function runSteps(body: Body, vectors: string[], steps: readonly BitonicStep[], anyOrder: boolean): string[] {
  const lanes = lanesOf(body.word);
  const addressBits = Math.log2(vectors.length * lanes);
  const firstLaneBit = anyOrder ? Math.log2(vectors.length) : 0;
  let laneBits: readonly number[] = sequence(Math.log2(lanes)).map((bit) => firstLaneBit + bit);
  let registers: Registers = new Map(vectors.map((vector, i) => [anyOrder ? i : i * lanes, vector]));

  const stepBits = steps.map((step) => step.bit);
  const remaps = planLanes(stepBits, addressBits, laneBits);
  for (let done = 0; done <= steps.length; done++) {
    for (const next of remaps.filter(({ afterSteps }) => afterSteps === done)) {
      registers = remap(body, registers, laneBits, next.laneBits);
      laneBits = next.laneBits;
    }
    if (done < steps.length) registers = runStep(body, registers, laneBits, steps[done]);
  }
  return vectors.map((_, i) => registers.get(i * lanes) as string);
}
