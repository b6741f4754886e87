// Before any key moves, the ranks compare their arguments. A rank with bad ones still takes part, so that all fail
// together, with one error, and none is left waiting.
import { type KeyArray, type KeyType, keyTypeOf } from '@bitonic/keys';
import { checkChoice, checkFlag, checkKeyArray, checkOptions, describe } from '@bitonic/keys/internal';
import { allGather } from './communication/collectives.ts';
import type { Communicator } from './communication/communicator.ts';
import {
  checkValues,
  type NetworkModel,
  type ParallelOptions,
  type ParallelStrategy,
  readStrategy,
} from './options.ts';

/** What must be the same on every rank. */
export interface Settings {
  readonly keyType: KeyType;
  readonly valueType: KeyType | null;
  readonly descending: boolean;
  readonly strategy: ParallelStrategy;
  readonly messages: 'long' | 'short';
  readonly packing: 'fused' | 'separate';
  readonly model: NetworkModel | null;
}

/** One rank's arguments, or what is wrong with them. */
export type Proposal =
  { readonly settings: Settings; readonly count: number } | { readonly fault: string; readonly outOfRange: boolean };

export interface Agreement {
  readonly settings: Settings;
  /** The length of each rank's keys. */
  readonly counts: number[];
}

/** Room for any proposal as JSON. A longer fault is cut short. */
const PROPOSAL_BYTES = 512;

const MODEL_FIELDS = ['latency', 'overhead', 'gap', 'gapPerByte'] as const;
const SETTING_NAMES: Partial<Record<string, string>> = { keyType: 'the key type', valueType: 'the type of values' };

function readModel(model: NetworkModel): NetworkModel {
  const [latency, overhead, gap, gapPerByte] = MODEL_FIELDS.map((field) => {
    const time = model?.[field];
    if (Number.isFinite(time) && time >= 0) return time;
    const Failure = typeof time === 'number' ? RangeError : TypeError;
    throw new Failure(`model.${field} must be a time of 0 or more, as from calibrate(); got ${describe(time)}.`);
  });
  return { latency, overhead, gap, gapPerByte };
}

/** Checks this rank's arguments. It never throws. */
export function propose(keys: KeyArray, options: ParallelOptions | undefined): Proposal {
  try {
    checkOptions(options, ['strategy', 'descending', 'values', 'model', 'messages', 'packing']);
    const { strategy, descending, values, model, messages = 'long', packing = 'fused' } = options ?? {};
    checkKeyArray('keys', keys);
    if (values !== undefined) checkValues(values, keys);
    const settings: Settings = {
      keyType: keyTypeOf(keys),
      valueType: values ? keyTypeOf(values) : null,
      descending: checkFlag('descending', descending),
      strategy: readStrategy(strategy),
      messages: checkChoice('messages', messages, ['long', 'short']),
      packing: checkChoice('packing', packing, ['fused', 'separate']),
      model: model === undefined ? null : readModel(model),
    };
    return { settings, count: keys.length };
  } catch (error) {
    return { fault: error instanceof Error ? error.message : describe(error), outOfRange: error instanceof RangeError };
  }
}

function encode(proposal: Proposal): Uint8Array {
  const text = JSON.stringify(proposal);
  const bytes = new Uint8Array(PROPOSAL_BYTES).fill(' '.charCodeAt(0));
  if (new TextEncoder().encodeInto(text, bytes).read === text.length || !('fault' in proposal)) return bytes;
  return encode({ ...proposal, fault: `${proposal.fault.slice(0, proposal.fault.length / 2)}…` });
}

/** What the ranks agree on, or the error that every one of them must throw. */
export async function agree(comm: Communicator, mine: Proposal): Promise<Agreement | Error> {
  const decoder = new TextDecoder();
  const counts: number[] = [];
  let first: Settings | undefined;
  for (const [rank, bytes] of (await allGather(comm, encode(mine))).entries()) {
    const proposal: Proposal = JSON.parse(decoder.decode(bytes));
    if ('fault' in proposal)
      return new (proposal.outOfRange ? RangeError : TypeError)(`On rank ${rank}: ${proposal.fault}`);
    first ??= proposal.settings;
    for (const name of Object.keys(first) as (keyof Settings)[]) {
      const [expected, given] = [first, proposal.settings].map((settings) => JSON.stringify(settings[name] ?? 'none'));
      if (given === expected) continue;
      const disagreement = `rank 0 has ${expected} and rank ${rank} has ${given}`.replaceAll('"', "'");
      return new TypeError(
        `Ranks disagree on ${SETTING_NAMES[name] ?? name}: ${disagreement}. Pass the same on every rank.`,
      );
    }
    counts.push(proposal.count);
  }
  return { settings: first as Settings, counts };
}
