// Smart layouts one level down, where the processors are the invocations of a workgroup and the keys are in registers.
import type { BitonicStep } from '@bitonic/network';
import { type Pass, passSteps } from './pass.ts';

/** A sweep is a series of steps on falling bits. Only its first step may be a flip. */
type Sweeps = readonly (readonly BitonicStep[])[];

/**
 * What an invocation does between two barriers. Its registers are addressed as a {@link Pass} addresses a tile, with
 * the rest of the degree as `highBits`, and the bits of its steps are register bits.
 */
export interface Round extends Pick<Pass, 'lowBits' | 'highShift' | 'mirrorMask'> {
  readonly sweeps: Sweeps;
}

/** How a workgroup holds its tile. */
export interface RoundOptions {
  /** An invocation holds 2^degree keys. */
  readonly degree: number;
  /** In the first and last round no bit below this one is in registers, so those rounds move whole runs. */
  readonly runBits: number;
}

/** A round whose steps are still on the bits of the tile. */
type Window = Omit<Round, 'mirrorMask'>;

function roundOf({ lowBits, highShift, sweeps }: Window): Round {
  const inRegisters = (step: BitonicStep) =>
    step.bit < lowBits ? step : { ...step, bit: step.bit - highShift + lowBits };
  const mirrorMask = sweeps.some(([first]) => first.flip) ? 2 ** highShift - 2 ** lowBits : 0;
  return { lowBits, highShift, mirrorMask, sweeps: sweeps.map((sweep) => sweep.map(inRegisters)) };
}

/** A register pass for a kernel that always holds 2^degree keys. A shorter pass takes in idle bits, from below if it can. */
export function registerRound(pass: Pass, degree: number): Round {
  const sweep = passSteps(pass).map((step) => ({ ...step, bit: step.bit + pass.highShift }));
  return roundOf({ lowBits: 0, highShift: Math.max(0, pass.bit + 1 - degree), sweeps: [sweep] });
}

/**
 * Cuts a tile pass into rounds, which may cross stages. The first or last has no steps if it could not move runs. A pass
 * that sorts from scratch starts at once, since it may take its keys in any order. Past the first round, a flip is
 * always on the top register bit.
 */
export function tileRounds(pass: Pass, { degree, runBits }: RoundOptions): Round[] {
  const steps = passSteps(pass);
  const topShift = pass.lowBits + pass.highBits - degree;
  const idle: Window = { lowBits: 0, highShift: topShift, sweeps: [] };

  /** The next steps on falling bits, down to `lowestBit`. */
  function takeSweep(lowestBit: number): BitonicStep[] {
    let length = 0;
    while (steps[length]?.bit === steps[0]?.bit - length && steps[length].bit >= lowestBit) length++;
    return steps.splice(0, length);
  }

  function takeRound(lowestBit: number): Window {
    if (steps.length === 0 || steps[0].bit < lowestBit) return idle;
    const { bit, flip } = steps[0];
    if (bit >= degree || lowestBit > 0) {
      const sweep = takeSweep(Math.max(lowestBit, bit + 1 - degree));
      const highShift = flip ? bit + 1 - degree : Math.min(sweep[sweep.length - 1].bit, topShift);
      return { lowBits: 0, highShift, sweeps: [sweep] };
    }
    // All that is left of this stage fits, and perhaps whole small stages after it.
    const sweeps = [takeSweep(0)];
    while (steps[0]?.bit < degree) sweeps.push(takeSweep(0));
    const lowBits = Math.max(...sweeps.map(([first]) => first.bit + 1));
    if (lowBits === degree || steps.length === 0) return { lowBits: 0, highShift: 0, sweeps };
    // The bits to spare start the next stage.
    const highShift = steps[0].bit + 1 - (degree - lowBits);
    return { lowBits, highShift, sweeps: [...sweeps, takeSweep(highShift)] };
  }

  const rounds = [takeRound(pass.sortStages > 0 ? 0 : runBits)];
  while (steps.length > 0) rounds.push(takeRound(0));
  const last = rounds[rounds.length - 1];
  if (last.lowBits > 0 || last.highShift < runBits) rounds.push(idle);
  return rounds.map(roundOf);
}
