// What each strategy would send, and how long that would take under LogGP.
import { logGPTime, type Strategy, type Traffic } from '@bitonic/layout';
import { boundsOf } from '../../numbers.ts';
import { geometryOf } from '../bitonic/geometry.ts';
import type { ConcreteStrategy, NetworkModel } from '../options.ts';
import { samplesPerWindow } from '../sample/find-cuts.ts';

/**
 * The strategies that 'auto' chooses among. 'smart-middle' never sends less than 'smart-tail', and the search of
 * 'min-volume' can cost more than it saves.
 */
const CANDIDATES: readonly ConcreteStrategy[] = ['blocked', 'smart', 'smart-tail', 'cyclic-blocked', 'sample'];

/** The traffic of sample sort on random keys. Unlike the counted stats, it includes the rounds that find cuts. */
function sampleTraffic(counts: readonly number[]): Traffic {
  const ranks = counts.length;
  const longest = Math.max(1, ...counts);
  const samples = samplesPerWindow(ranks);
  const rounds = 1 + Math.max(0, Math.ceil(Math.log(longest / samples) / Math.log(samples / 2)));
  const allToAlls = 2 * rounds + 1;
  return {
    remaps: allToAlls + 1,
    volume: (ranks - 1) * (longest / ranks + rounds * Math.min(samples, longest)),
    messages: allToAlls * (ranks - 1) + 1,
  };
}

/** The traffic of a bitonic sort's busiest rank. Evening out the ranks' lengths counts as one remap each way. */
function bitonicTraffic(counts: readonly number[], strategy: Strategy): Traffic {
  const { plan, blockLength, capacity, hosts, shares } = geometryOf(counts, strategy);
  const hosted = hosts[1];
  const given = boundsOf(counts);
  const furthest = (bounds: readonly number[]) =>
    Math.max(...counts.map((_, rank) => Math.abs(bounds[hosts[rank]] - given[rank])));
  const shifts = [shares, shares.map((_, id) => id * capacity)].map(furthest).filter((shift) => shift > 0);
  const most = Math.max(hosted * capacity, ...counts);
  return {
    remaps: plan.remaps.length + shifts.length,
    volume: shifts.reduce((sum, shift) => sum + Math.min(shift, most), hosted * plan.volume * blockLength),
    messages: hosted * plan.messages + shifts.length,
  };
}

/**
 * The communication time of a sort, in the model's unit.
 * @param counts The rows of each rank, of which there are two or more.
 */
export function predictTime(
  counts: readonly number[],
  strategy: ConcreteStrategy,
  model: NetworkModel,
  itemBytes: number,
): number {
  const traffic = strategy === 'sample' ? sampleTraffic(counts) : bitonicTraffic(counts, strategy);
  return logGPTime(traffic, { ...model, bytesPerKey: itemBytes });
}

/** The strategy that 'auto' stands for. */
export function chooseStrategy(counts: readonly number[], model: NetworkModel, itemBytes: number): ConcreteStrategy {
  const times = CANDIDATES.map((strategy) => predictTime(counts, strategy, model, itemBytes));
  return CANDIDATES[times.indexOf(Math.min(...times))];
}
