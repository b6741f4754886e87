// The SIMD networks that assembly/leaf.ts and assembly/merge.ts call, generated from @bitonic/network.
import { type BitonicForm, bitonicMerger, bitonicNetwork, stepComparators } from '@bitonic/network';
import { Body, lanesOf, runSteps, sequence, type Word } from './registers.ts';

const VECTOR_BYTES = 16;
/** x64 has 16 vector registers, of which the engine keeps one or two. */
const BLOCK_VECTORS = 8;
const BLOCK_BYTES = BLOCK_VECTORS * VECTOR_BYTES;
/** Three steps need eight registers too. */
const MAX_FUSED_STEPS = 3;
/** A merge holds this many vectors from each of its two runs. */
const MERGE_VECTORS = 4;

function indent(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** A generic function, whose body for the other width the compiler drops. */
function declare(name: string, parameters: string[], result: string, write: (word: Word) => string[]): string {
  return [
    `export function ${name}<T>(${parameters.map((parameter) => `${parameter}: usize`).join(', ')}): ${result} {`,
    ...indent(['if (sizeof<T>() === 4) {', ...indent(write('i32')), '} else {', ...indent(write('i64')), '}']),
    '}\n',
  ].join('\n');
}

function load(body: Body, pointer: string, vectors: number): string[] {
  return sequence(vectors).map((i) => body.define(`v128.load(${pointer}, ${i * VECTOR_BYTES})`));
}

function store(body: Body, pointer: string, vectors: string[]): void {
  body.lines.push(...vectors.map((vector, i) => `v128.store(${pointer}, ${vector}, ${i * VECTOR_BYTES});`));
}

/** Sorts each block of `vectors` vectors from `start` up to `end`: any keys, or only bitonic ones. */
function blockKernel(name: string, vectors: number, bitonic: boolean): string {
  return declare(name, ['start', 'end'], 'void', (word) => {
    const body = new Body(word);
    const inputs = vectors * lanesOf(word);
    const { steps } = bitonic ? bitonicMerger(inputs) : bitonicNetwork(inputs, { form: 'flip' });
    store(body, 'at', runSteps(body, load(body, 'at', vectors), steps, !bitonic));
    return [`for (let at = start; at < end; at += ${vectors * VECTOR_BYTES}) {`, ...indent(body.lines), '}'];
  });
}

/**
 * Peters' fused pass: `degree` steps between 2^degree blocks that lie `stride` bytes apart. Every block past the end
 * is the one block at `padding`, which holds the largest key and so never changes.
 */
function fusedKernel(degree: number, form: BitonicForm): string {
  const name = `${form === 'flip' ? 'flip' : 'clean'}${degree}`;
  return declare(name, ['start', 'offset', 'stride', 'padding'], 'void', (word) => {
    const body = new Body(word);
    const blocks = sequence(2 ** degree);
    const mirrored = (block: number) => form === 'flip' && block >= blocks.length / 2;
    const starts = blocks.map((block) => {
      const within = mirrored(block) ? `stride - ${BLOCK_BYTES} - offset` : 'offset';
      return `const block${block} = min(start + ${block} * stride + ${within}, padding);`;
    });
    const address = (block: number) =>
      `block${block} + ${mirrored(block) ? `(${BLOCK_BYTES - VECTOR_BYTES} - at)` : 'at'}`;
    // Mirrored lanes are stored as they are: the steps that follow pair the same keys either way.
    const vectors = blocks.map((block) => {
      const vector = body.define(`v128.load(${address(block)})`);
      return mirrored(block) ? body.mirror(vector) : vector;
    });
    for (const step of bitonicMerger(blocks.length, { form }).steps) {
      for (const [low, high] of stepComparators(step, blocks.length)) {
        [vectors[low], vectors[high]] = body.compare(vectors[low], vectors[high]);
      }
    }
    body.lines.push(...blocks.map((block) => `v128.store(${address(block)}, ${vectors[block]});`));
    const loop = `for (let at: usize = 0; at < ${BLOCK_BYTES}; at += ${VECTOR_BYTES}) {`;
    return [...starts, loop, ...indent(body.lines), '}'];
  });
}

/** Writes the first MERGE_BYTES of two sorted runs to `to`, and returns how many of those bytes `b` gave. */
function mergeKernel(): string {
  return declare('mergeHeads', ['a', 'b', 'to'], 'usize', (word) => {
    const body = new Body(word);
    const lanes = lanesOf(word);
    const fromA = load(body, 'a', MERGE_VECTORS);
    const fromB = load(body, 'b', MERGE_VECTORS)
      .reverse()
      .map((vector) => body.mirror(vector));
    const takesB = fromA.map((vector, i) => body.define(`v128.gt<${word}>(${vector}, ${fromB[i]})`));
    const taken = body.define(takesB.reduce((sum, mask) => `v128.add<${word}>(${sum}, ${mask})`));
    const count = sequence(lanes).map((lane) => `i32x4.extract_lane(${taken}, ${(lane * 4) / lanes})`);
    const lowerHalf = fromA.map((vector, i) => body.compare(vector, fromB[i])[0]);
    store(body, 'to', runSteps(body, lowerHalf, bitonicMerger(MERGE_VECTORS * lanes).steps, false));
    return [...body.lines, `return usize(-(${count.join(' + ')})) * sizeof<T>();`];
  });
}

/** The text of generated/networks.ts. */
export function networksSource(): string {
  const degrees = sequence(MAX_FUSED_STEPS).map((i) => i + 1);
  return [
    '// Generated by scripts/networks.ts.',
    `export const BLOCK_BYTES: usize = ${BLOCK_BYTES};`,
    `export const MERGE_BYTES: usize = ${MERGE_VECTORS * VECTOR_BYTES};\n`,
    blockKernel('sortQuarterBlocks', BLOCK_VECTORS / 4, false),
    blockKernel('sortHalfBlocks', BLOCK_VECTORS / 2, false),
    blockKernel('sortBlocks', BLOCK_VECTORS, false),
    blockKernel('sortBitonicBlocks', BLOCK_VECTORS, true),
    ...degrees.flatMap((degree) => [fusedKernel(degree, 'flip'), fusedKernel(degree, 'alternating')]),
    mergeKernel(),
  ].join('\n');
}
