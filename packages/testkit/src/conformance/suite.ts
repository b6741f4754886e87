import fc from 'fast-check';
import { type Keys, type KeyType, keysFromBits, keyTypes, widthOf } from '../arrays.ts';
import { makeKeys, PATTERNS, type Pattern } from '../patterns.ts';
import { createRandom, testSeed } from '../random.ts';
import { specialBits } from '../special-keys.ts';
import { callsOf, checkCall } from './checks.ts';
import { pitfallCases } from './pitfalls.ts';
import type { Call, Case, Subject } from './subject.ts';

/** What the suite covers, and how hard it tries. */
export interface SuiteOptions {
  /** Default: every type that the runtime has. */
  readonly keyTypes?: readonly KeyType[];
  /** The types of the values that travel with keys. Default `['u32']`. With none, `sortSegments` gets no values. */
  readonly valueTypes?: readonly KeyType[];
  /** Every pattern runs at each of these lengths, in both directions. Default `[37, 3000]`. */
  readonly lengths?: readonly number[];
  /** Every length from 0 to this one runs. Default 1,025. */
  readonly everyLengthTo?: number;
  /** Tile and cut-over sizes. Each runs as it is, less one and plus one. Default `[2048, 4096]`. */
  readonly edgeLengths?: readonly number[];
  /**
   * The share of each case's inputs that run, above 0 and at most 1 (the default). At least one always runs, and each
   * case picks its own. At 1 the defaults make about 1,100 calls for each function and key type.
   */
  readonly effort?: number;
  /** Default: `testSeed()`. */
  readonly seed?: number;
}

interface Input {
  readonly length: number;
  readonly pattern: Pattern;
  readonly descending: boolean;
}

const PROPERTY_RUNS = 30;

/** The conformance suite for the functions that `subject` has. Give each case to a test runner, or use `runCases`. */
export function conformanceCases(subject: Subject, options: SuiteOptions = {}): Case[] {
  const { keyTypes: types = keyTypes(), valueTypes = ['u32'], effort = 1, seed = testSeed() } = options;
  const { lengths = [37, 3000], everyLengthTo = 1025, edgeLengths = [2048, 4096] } = options;
  if (callsOf(subject).length === 0) throw new TypeError('The subject has none of the functions that the suite tests.');
  if (!(effort > 0 && effort <= 1)) throw new RangeError(`effort must be above 0 and at most 1; got ${effort}.`);

  const cases = pitfallCases(subject, types);
  const check = (call: Call, keys: Keys, descending: boolean, trialSeed: number) =>
    checkCall(subject, call, { keys, descending, random: createRandom(~trialSeed), keyTypes: types, valueTypes });

  function addInputs(call: Call, type: KeyType, behaviour: string, choices: [number, Pattern?, boolean?][]): void {
    if (choices.length === 0) return;
    const caseSeed = seed + cases.length;
    async function run() {
      const random = createRandom(caseSeed);
      const inputs = choices.map(([length, pattern = random.pick(PATTERNS), descending = random.below(2) === 0]) => ({
        length,
        pattern,
        descending,
        rank: random.unit(),
      }));
      const cutOff = inputs.map(({ rank }) => rank).sort((a, b) => a - b)[Math.ceil(effort * inputs.length) - 1];
      for (const input of inputs.filter(({ rank }) => rank <= cutOff)) {
        const trialSeed = random.word();
        const keys = makeKeys(type, input.length, input.pattern, trialSeed);
        await check(call, keys, input.descending, trialSeed).catch((cause) => fail(input, seed, cause));
      }
    }
    cases.push({ name: `${call} of ${type} is right ${behaviour}`, run });
  }

  function addProperty(call: Call, type: KeyType): void {
    const parameters = { seed: seed + cases.length, numRuns: Math.ceil(effort * PROPERTY_RUNS) };
    const key = fc.oneof(fc.constantFrom(...specialBits(type)), fc.bigInt(0n, 2n ** BigInt(widthOf(type)) - 1n));
    const keyBits = fc.array(key, { maxLength: 150, size: 'max' });
    const property = fc.asyncProperty(keyBits, fc.boolean(), fc.noShrink(fc.nat()), (bits, descending, trialSeed) =>
      check(call, keysFromBits(type, bits), descending, trialSeed),
    );
    const run = () => fc.assert(property, { ...parameters, includeErrorInReport: true });
    cases.push({ name: `${call} of ${type} is right on arbitrary bits`, run });
  }

  const bothWays = (length: number, pattern?: Pattern) =>
    [false, true].map((descending): [number, Pattern?, boolean?] => [length, pattern, descending]);
  const everyPattern = lengths.flatMap((length) => PATTERNS.flatMap((pattern) => bothWays(length, pattern)));
  const everyLength = Array.from({ length: everyLengthTo + 1 }, (_, length): [number] => [length]);
  const edges = edgeLengths.flatMap((edge) => [edge - 1, edge, edge + 1].flatMap((length) => bothWays(length)));
  for (const call of callsOf(subject)) {
    for (const type of types) {
      addInputs(call, type, 'on the patterns', everyPattern);
      addInputs(call, type, `at lengths up to ${everyLengthTo}`, everyLength);
      addInputs(call, type, 'around the edge lengths', edges);
      addProperty(call, type);
    }
  }
  return cases;
}

function fail({ length, pattern, descending }: Input, seed: number, cause: unknown): never {
  const input = `${length} ${pattern} keys, ${descending ? 'descending' : 'ascending'}, BITONIC_SEED=${seed}`;
  throw new Error(`${cause instanceof Error ? cause.message : cause} (${input})`, { cause });
}

/** What {@link runCases} found. It survives JSON, so Deno and a page can hand it back. */
export interface Report {
  /** The count of cases that passed. */
  readonly passed: number;
  /** For each case that failed, its name and why. */
  readonly failures: string[];
}

/** Runs cases one after another, where there is no test runner. */
export async function runCases(cases: readonly Case[]): Promise<Report> {
  const failures: string[] = [];
  for (const { name, run } of cases) await run().catch((error) => failures.push(`${name}: ${error}`));
  return { passed: cases.length - failures.length, failures };
}
