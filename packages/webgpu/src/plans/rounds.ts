// Cuts the steps of a layout's pass into rounds: what an invocation does in registers between two barriers.
import { type Pass, passSteps } from '@bitonic/layout';
import type { BitonicStep } from '@bitonic/network';
import type { TileShape } from '../wgsl/bitonic.ts';
import { FLIP, PIECE_BITS } from '../wgsl/registers.ts';

/** A smart layout on a tile, whose processors are invocations. Its other `degree - lowBits` bits start at `highShift`. */
interface Round {
  readonly lowBits: number;
  readonly highShift: number;
  /** Runs of steps on falling bits, of which only the first may be a flip. */
  readonly pieces: readonly (readonly BitonicStep[])[];
}

/** The kernels' `Round`. */
export function roundWords({ lowBits, highShift, pieces }: Round): number[] {
  const registerBit = (bit: number) => (bit < lowBits ? bit : bit - highShift + lowBits);
  const masks = pieces.map((piece) =>
    piece.reduce((mask, { bit }) => mask + 2 ** registerBit(bit), piece[0].flip ? FLIP : 0),
  );
  const mirrorMask = pieces.some(([first]) => first.flip) ? 2 ** highShift - 2 ** lowBits : 0;
  return [lowBits, highShift, mirrorMask, masks.reduceRight((later, mask) => later * 2 ** PIECE_BITS + mask, 0)];
}

/**
 * The kernels' `Round`s for a tile pass. The first loads from the buffers and the last stores to them, so in those two
 * the lowest `runBits` bits belong to the lanes: neighbouring invocations then touch neighbouring addresses.
 */
export function tileRounds(pass: Pass, { tileSize, degree, cellBits }: TileShape, runBits: number): number[][] {
  const steps = passSteps(pass);
  const freeBits = degree - cellBits;
  const topShift = Math.log2(tileSize) - freeBits;
  const idle: Round = { lowBits: cellBits, highShift: topShift, pieces: [] };

  /** The next steps on falling bits, down to `lowestBit`. */
  function takePiece(lowestBit: number): BitonicStep[] {
    let length = 0;
    while (steps[length]?.bit === steps[0]?.bit - length && steps[length].bit >= lowestBit) length++;
    return steps.splice(0, length);
  }

  function takeRound(lowestBit: number): Round {
    if (steps.length === 0 || steps[0].bit < lowestBit) return idle;
    const { bit, flip } = steps[0];
    if (bit >= degree || lowestBit > 0) {
      const piece = takePiece(Math.max(lowestBit, bit + 1 - freeBits));
      const highShift = flip ? bit + 1 - freeBits : Math.min(piece[piece.length - 1].bit, topShift);
      return { lowBits: cellBits, highShift, pieces: [piece] };
    }
    // All that is left of this stage fits, and perhaps whole small stages after it.
    const pieces = [takePiece(0)];
    while (steps[0]?.bit < degree) pieces.push(takePiece(0));
    const lowBits = Math.max(cellBits, ...pieces.map(([first]) => first.bit + 1));
    if (lowBits === degree || steps.length === 0) return { lowBits: cellBits, highShift: cellBits, pieces };
    // The bits to spare start the next stage.
    const highShift = steps[0].bit + 1 - (degree - lowBits);
    return { lowBits, highShift, pieces: [...pieces, takePiece(highShift)] };
  }

  const rounds = [takeRound(runBits)];
  while (steps.length > 0) rounds.push(takeRound(0));
  const last = rounds[rounds.length - 1];
  if (last.lowBits > cellBits || last.highShift < runBits) rounds.push(idle);
  return rounds.map(roundWords);
}
