// Communication time under LogP and LogGP (Ionescu, section 3.4).
import { requireOptions, wrongType } from '@bitonic/network/internal';
import { requireRecord } from './checks.ts';
import type { SortSize } from './layouts.ts';
import { planRemaps, possibleStrategies, type RemapPlan } from './plan.ts';

/** A machine that sends each key as a short message. All times are in one unit of your choice. */
export interface LogP {
  /** L: the time that a message spends in the network. */
  readonly latency: number;
  /** o: the time that a processor spends sending or receiving a message. */
  readonly overhead: number;
  /** g: the least time between two messages from one processor. If it is under 2o, 2o takes its place. */
  readonly gap: number;
}

/** A machine that sends long messages. */
export interface LogGP extends LogP {
  /** G: the time that each byte adds to a long message. */
  readonly gapPerByte: number;
  /** The size of a key, with any value that travels with it. */
  readonly bytesPerKey: number;
}

/** What one processor sends in a sort. A {@link RemapPlan} is one, and so are counts taken from a real run. */
export interface Traffic {
  /** The rounds of communication, as a number or a list. */
  readonly remaps: number | readonly unknown[];
  /** The keys sent. */
  readonly volume: number;
  /** The long messages sent. */
  readonly messages: number;
}

/** A plan, with its communication time on some machine. */
export interface TimedPlan {
  /** The plan. `plan.strategy` names it. */
  readonly plan: RemapPlan;
  /** Its time, in the unit of the machine's parameters. */
  readonly time: number;
}

function requireAmounts(amounts: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(amounts)) {
    const wanted = 'a finite number, 0 or more';
    if (typeof value !== 'number') throw wrongType(name, wanted, value);
    if (!(value >= 0 && value < Infinity)) throw new RangeError(`${name} must be ${wanted}; got ${value}.`);
  }
}

function requireMachine(machine: LogP): void {
  requireOptions(machine, ['latency', 'overhead', 'gap', 'gapPerByte', 'bytesPerKey']);
}

/**
 * The time to send `traffic[messageCount]` messages of one byte: L + 2o for a remap's first, and a gap for each
 * other.
 */
function messageTime(traffic: Traffic, messageCount: 'volume' | 'messages', machine: LogP): number {
  requireRecord('traffic', traffic, 'remaps', 'a plan or an object { remaps, volume, messages }');
  requireMachine(machine);
  const { latency, overhead, gap } = machine;
  const { volume, messages } = traffic;
  const remaps = typeof traffic.remaps === 'number' ? traffic.remaps : traffic.remaps?.length;
  requireAmounts({ latency, overhead, gap, remaps, volume, messages });
  return (latency + 2 * overhead) * remaps + Math.max(gap, 2 * overhead) * (traffic[messageCount] - remaps);
}

/** The communication time with short messages: (L + 2o − g)·R + g·V, for R remaps and volume V. */
export function logPTime(traffic: Traffic, machine: LogP): number {
  return messageTime(traffic, 'volume', machine);
}

/** The communication time with M long messages of keys of w bytes: (L + 2o − g)·R + G·w·V + (g − G)·M. */
export function logGPTime(traffic: Traffic, machine: LogGP): number {
  const time = messageTime(traffic, 'messages', machine);
  const { gapPerByte, bytesPerKey } = machine;
  requireAmounts({ gapPerByte, bytesPerKey });
  return time + gapPerByte * (bytesPerKey * traffic.volume - traffic.messages);
}

/**
 * Plans every possible strategy and lists them by communication time, cheapest first. The model is LogGP if the machine
 * has `gapPerByte` or `bytesPerKey`, and LogP otherwise. Of two that tie, the one listed first under {@link Strategy}
 * comes first. Local work and packing are not counted.
 */
export function rankStrategies(size: SortSize, machine: LogP | LogGP): TimedPlan[] {
  requireMachine(machine);
  const long = 'gapPerByte' in machine || 'bytesPerKey' in machine;
  return possibleStrategies(size)
    .map((strategy) => planRemaps({ ...size, strategy }))
    .map((plan) => ({ plan, time: long ? logGPTime(plan, machine as LogGP) : logPTime(plan, machine) }))
    .sort((a, b) => a.time - b.time);
}

/** The plan with the least communication time: the first of {@link rankStrategies}. */
export function cheapestStrategy(size: SortSize, machine: LogP | LogGP): TimedPlan {
  return rankStrategies(size, machine)[0];
}
