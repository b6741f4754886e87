import { type CallOptions, createSorter, SortError, type Sorter } from '@bitonic/sort';
import { assertSameBits, copyOf, createRandom, type Keys, type Random } from '@bitonic/testkit';
import { callsOf, type Subject } from '@bitonic/testkit/conformance';
import type { Suite } from '../harness/index.ts';
import { type Census, startCensus } from './census.ts';
import { checkRandomCall, randomLength, repeatFor } from './trials.ts';

const ABORT_REASON = new Error('Aborted by the soak test.');

interface Fault {
  /** Resolves once the damage is done. */
  strike(census: Census, controller: AbortController, random: Random): unknown;
  /** Whether a call may end with this error. */
  explains(error: unknown): boolean;
}

const hasCode =
  (...codes: string[]) =>
  (error: unknown) =>
    error instanceof SortError && codes.includes(error.code);

const FAULTS = {
  abort: { strike: (_, controller) => controller.abort(ABORT_REASON), explains: (error) => error === ABORT_REASON },
  'killed worker': {
    strike: ({ workers }, _, random) => random.pick([...workers])?.terminate(),
    // A worker that is killed while it starts has failed to start.
    explains: hasCode('worker-died', 'no-workers'),
  },
  'destroyed device': {
    strike: ({ devices }) => Promise.all([...devices].map((device) => device.destroy() ?? device.lost)),
    explains: hasCode('device-lost'),
  },
} satisfies Record<string, Fault>;

const SCENARIOS = [
  { backend: 'threads', fault: 'abort', longest: 2 ** 20 },
  { backend: 'threads', fault: 'killed worker', longest: 2 ** 20 },
  { backend: 'auto', fault: 'killed worker', longest: 2 ** 20 },
  { backend: 'webgpu', fault: 'abort', longest: 2 ** 16 },
  { backend: 'webgpu', fault: 'destroyed device', longest: 2 ** 16 },
] as const;

/** Returns a check that the arrays among some arguments still hold what they hold now. */
function watchArguments(value: unknown): () => void {
  if (ArrayBuffer.isView(value)) {
    const before = copyOf(value as Keys);
    return () => assertSameBits(value as Keys, before, 'after a failed call, an argument');
  }
  if (typeof value !== 'object' || value === null) return () => {};
  const before = Object.values(value);
  const inner = before.length < 10 ? before.map(watchArguments) : [];
  return () => {
    if (Object.values(value).some((item, i) => !Object.is(item, before[i])))
      throw new Error('a failed call moved items');
    for (const check of inner) check();
  };
}

/** The sorter, with a fault striking each call at a random moment. A call that fails is made again, and must work. */
function underFire(
  sorter: Sorter,
  fault: Fault,
  census: Census,
  random: Random,
  tally: Record<'struck' | 'failed', number>,
) {
  type AnyCall = (...args: unknown[]) => Promise<unknown>;
  const wrap =
    (call: AnyCall): AnyCall =>
    async (...args) => {
      const checkUnchanged = watchArguments(args);
      const controller = new AbortController();
      let damage: Promise<unknown> | undefined;
      const strike = () => {
        damage ??= Promise.resolve(fault.strike(census, controller, random));
      };
      // Half of the strikes follow the clock, and half the call's own progress, which reaches its last moments too.
      const point = random.below(2) === 0 ? Math.min(1, 1.2 * random.unit()) : undefined;
      const timer = point === undefined ? setTimeout(strike, 40 * random.unit() ** 3) : undefined;
      const options: CallOptions = {
        ...(args.at(-1) as object),
        signal: controller.signal,
        onProgress: (fraction) => point !== undefined && fraction >= point && strike(),
      };
      const [outcome] = await Promise.allSettled([call(...args.slice(0, -1), options)]);
      clearTimeout(timer);
      if (damage) tally.struck++;
      await damage;
      if (outcome.status === 'fulfilled') return outcome.value;
      if (!damage || !fault.explains(outcome.reason)) throw outcome.reason;
      tally.failed++;
      checkUnchanged();
      return call(...args);
    };
  return Object.fromEntries(callsOf(sorter).map((name) => [name, wrap(sorter[name] as AnyCall)])) as Subject;
}

export const faults: Suite = {
  name: 'faults',
  groups: [],
  summary: 'killed workers, destroyed devices and aborts at random moments',
  async run({ quick, seconds = quick ? 5 : 20 }) {
    const census = await startCensus();
    const random = createRandom();
    const rows = [];
    for (const { backend, fault, longest } of SCENARIOS) {
      // Each new device compiles its shaders again. With any other algorithm that would take nearly all of the time.
      const algorithm = backend === 'webgpu' ? 'abisort' : 'auto';
      const sorter = await createSorter({ backend, threads: 3, algorithm });
      const tally = { struck: 0, failed: 0 };
      const subject = underFire(sorter, FAULTS[fault], census, random, tally);
      const check = () => {
        // Only long arrays give a fault time to strike, and only they take 'auto' to the workers.
        const long = backend === 'auto' || random.below(2) === 0;
        const length = long ? longest - random.below(longest / 2) : randomLength(random, longest);
        const shrink = quick && backend !== 'auto' ? 3 : 0;
        return checkRandomCall(`${backend}, ${fault}`, subject, random.word(), length >> shrink, ['f32', 'i64']);
      };
      let calls = await repeatFor(seconds / SCENARIOS.length, check);
      for (; tally.struck === 0 && calls < 100; calls++) await check();
      sorter.dispose();
      if (tally.struck === 0) throw new Error(`No ${fault} struck a call on '${backend}'`);
      rows.push([backend, fault, calls, tally.struck, tally.failed]);
    }
    return [
      {
        id: 'faults',
        title: 'Faults at random moments',
        note: 'No call hung or gave a wrong result. Each that failed left its input as it was, and then worked.',
        columns: ['Back end', 'Fault', 'Calls', 'Struck', 'Failed cleanly'],
        rows,
      },
    ];
  },
};
