// Every rank makes the whole input, sorts its part, and compares it with its part of the reference.
import assert from 'node:assert/strict';
import { planRemaps, possibleStrategies } from '@bitonic/layout';
import { connect } from '@bitonic/mpi';
import { calibrate, parallelSort } from '@bitonic/parallel';
import { assertSameBits, gather, identity, makeKeys, referenceArgsort, referenceSort } from '@bitonic/testkit';

const comm = await connect();
const { rank, size } = comm;
const layouts = possibleStrategies({ keys: 1, processors: 1 });
const uneven = (peer) => (peer % 3 === 1 ? 0 : 300 + 77 * peer);

/** @param lengthOf The length of each rank's part. */
async function check(type, lengthOf, withValues, options) {
  const startOf = (peer) => (peer === 0 ? 0 : startOf(peer - 1) + lengthOf(peer - 1));
  const mine = (whole) => whole.subarray(startOf(rank), startOf(rank + 1));
  const whole = makeKeys(type, startOf(size), withValues ? 'special' : 'random-bits', 7);
  const values = withValues ? mine(identity(whole.length)) : undefined;
  const result = await parallelSort(comm, mine(whole), { ...options, values });
  const order = withValues && referenceArgsort(whole, options);
  assertSameBits(result.keys, mine(order ? gather(whole, order) : referenceSort(whole, options)));
  if (order) assertSameBits(result.values, mine(order));
  return result.stats;
}

for (const strategy of [...layouts, 'sample', 'auto']) {
  await check('f64', uneven, true, { strategy, descending: true });
  const { remaps, volume, messages } = await check('f32', () => 256, false, { strategy });
  if (!layouts.includes(strategy) || size & (size - 1)) continue;
  const plan = planRemaps({ keys: 256 * size, processors: size, strategy });
  assert.deepEqual([remaps, volume, messages], [plan.remaps.length, plan.volume, plan.messages]);
}
await check('u8', uneven, false, { strategy: 'smart', messages: 'short' });

if (size > 1) {
  const disagreeing = parallelSort(comm, new Int8Array(1), { descending: rank === 1 });
  await assert.rejects(disagreeing, /Ranks disagree on descending: rank 0 has false and rank 1 has true/);
}
const { latency, overhead } = await calibrate(comm);
assert.ok(latency + 2 * overhead > 0);

// Around a ring: an empty message, and others that fill or pass the end of a fragment.
const lengths = size > 2 ? [0, 5] : [0, 2 ** 22, 2 ** 23 + 5];
const [next, previous] = [(rank + 1) % size, (rank + size - 1) % size];
const receives = lengths.map((length) => ({ peer: previous, bytes: new Uint8Array(length) }));
const sends = lengths.map((length) => ({ peer: next, bytes: makeKeys('u8', length, 'random', rank + 1) }));
await comm.exchange(sends, receives);
for (const { bytes } of receives) assertSameBits(bytes, makeKeys('u8', bytes.length, 'random', previous + 1));

assert.equal(await connect(), comm);
comm.close();
await assert.rejects(connect(), /only once/);
process.stdout.write(`${comm.family} ${rank} of ${size}\n`);
