// Plans as plain-text tables.
import { wrongType } from '@bitonic/network/internal';
import { requireRecord } from './checks.ts';
import { layoutOfShape } from './layouts.ts';
import type { LocalSort } from './local-work.ts';
import { type Pass, requirePass } from './pass.ts';
import type { RemapPlan } from './plan.ts';
import type { Remap } from './remap.ts';

function table(rows: readonly (readonly (string | number)[])[]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => String(row[column] ?? '').length)));
  const line = (row: (typeof rows)[number]) => row.map((cell, i) => String(cell).padEnd(widths[i])).join('  ');
  return rows.map((row) => line(row).trimEnd()).join('\n');
}

const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

function describeWork({ exchange, sorts }: Pick<Remap, 'exchange' | 'sorts'>, keysPerProcessor: number): string {
  const describe = ({ length, stride }: LocalSort) =>
    length === keysPerProcessor ? 'sort all' : `sort ${stride === 1 ? 'runs' : 'columns'} of ${length}`;
  return [...(exchange ? ['exchange'] : []), ...sorts.map(describe)].join(', ');
}

/**
 * A table with a row for each remap: the stage and bit of its first step, its steps, its layout, the bits changed, the
 * masks (high bit first) and the `sorts` that replace the steps. Its headings may change between releases.
 */
export function formatPlan(plan: RemapPlan): string {
  requireRecord('plan', plan, 'firstSort', 'a plan from planRemaps');
  const { start, remaps, keysPerProcessor } = plan;
  const binary = (mask: number) => mask.toString(2).padStart(start.localBits.length, '0');
  const rows = remaps.map((remap, i) => {
    const { steps, layout, bitsChanged, packMask, unpackMask } = remap;
    const [{ stage, bit }] = steps;
    const masks = [binary(packMask), binary(unpackMask)];
    const work = describeWork(remap, keysPerProcessor);
    return [i + 1, stage, bit, steps.length, layout.kind, layout.pattern, bitsChanged, ...masks, work];
  });
  return [
    `${plan.strategy}: ${counted(plan.keys, 'key')} on ${counted(plan.processors, 'processor')}`,
    table([
      ['remap', 'stage', 'bit', 'steps', 'layout', 'pattern', 'changed', 'pack', 'unpack', 'work'],
      ['start', '', '', '', start.kind, start.pattern, '', '', '', 'sort all'],
      ...rows,
    ]),
    `${counted(remaps.length, 'remap')}; a processor sends ${plan.volume > plan.leastVolume ? 'up to ' : ''}` +
      `${counted(plan.volume, 'key')} in ${counted(plan.messages, 'message')}`,
  ].join('\n');
}

/** A table with a row for each pass: the stage and bit of its first step, its steps, and its tiles' layout. */
export function formatPasses(passes: readonly Pass[]): string {
  if (!Array.isArray(passes)) throw wrongType('passes', 'an array from planTilePasses or planRegisterPasses', passes);
  for (const pass of passes) requirePass(pass);
  const addressBits = Math.max(...passes.map(({ highShift, highBits }) => highShift + highBits));
  const rows = passes.map((pass, i) => {
    const { pattern } = layoutOfShape(addressBits, { ...pass, kind: 'inside' });
    return [i + 1, pass.stage, pass.bit, pass.steps, pattern, pass.mirrorMask ? 'mirrored' : ''];
  });
  return table([['pass', 'stage', 'bit', 'steps', 'pattern', 'upper half'], ...rows]);
}
