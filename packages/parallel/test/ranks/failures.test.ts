import { SortError } from '@bitonic/keys';
import { calibrate, createLocalCommunicators, parallelSort } from '@bitonic/parallel';
import { makeKeys } from '@bitonic/testkit';
import { describe, expect, test } from 'vitest';
import { pairItems } from '../../src/ranks/items/pair-items.ts';
import { STRATEGIES } from './helpers.ts';

const keys = Float32Array.of(3, 1, 2);
const model = { latency: 1, overhead: 1, gap: 1, gapPerByte: 1 };
const bytes = (...values: number[]) => Uint8Array.from(values);

describe('ranks with wrong arguments', () => {
  test.each([
    [Int32Array.of(1), {}, TypeError, "Ranks disagree on the key type: rank 0 has 'f32' and rank 3 has 'i32'."],
    [keys, { descending: true }, TypeError, 'Ranks disagree on descending: rank 0 has false and rank 3 has true.'],
    [keys, { strategy: 'smart' }, TypeError, "disagree on strategy: rank 0 has 'auto' and rank 3 has 'smart'."],
    [keys, { values: bytes(1, 2, 3) }, TypeError, "the type of values: rank 0 has 'none' and rank 3 has 'u8'."],
    [keys, { messages: 'short' }, TypeError, 'Ranks disagree on messages'],
    [keys, { packing: 'separate' }, TypeError, 'Ranks disagree on packing'],
    [keys, { model }, TypeError, 'Ranks disagree on model'],
    [[3, 1, 2], {}, TypeError, 'On rank 3: keys must be a typed array'],
    [keys, { values: bytes(1) }, RangeError, 'On rank 3: values must have the length of keys, 3; got 1.'],
    [keys, { strategy: 'quick' }, TypeError, "On rank 3: strategy must be one of 'auto', 'sample',"],
    [keys, { model: { ...model, gap: -1 } }, RangeError, 'On rank 3: model.gap must be a time of 0 or more'],
    [keys, { ['é'.repeat(999)]: 1 }, TypeError, "On rank 3: Unknown option 'éé"],
  ])('all get the same error, and can sort afterwards (%#)', async (oddKeys, oddOptions, Failure, message) => {
    const comms = createLocalCommunicators(5);
    const calls = comms.map((comm) =>
      comm.rank === 3 ? parallelSort(comm, oddKeys, oddOptions) : parallelSort(comm, keys),
    );
    const errors = await Promise.all(calls.map((call) => call.catch((error) => error)));
    expect(errors[0]).toBeInstanceOf(Failure);
    expect(errors[0].message).toContain(message);
    expect(errors.map(String)).toEqual(Array(5).fill(String(errors[0])));
    const [first] = await Promise.all(comms.map((comm) => parallelSort(comm, keys)));
    expect([...first.keys]).toEqual([1, 1, 1]);
  });

  test('something that is no communicator is refused', async () => {
    await expect(parallelSort(keys, keys)).rejects.toThrow(/comm must be a Communicator.*got a Float32Array/);
    await expect(calibrate({ ...createLocalCommunicators(1)[0], rank: 1 })).rejects.toThrow(/comm.rank must be/);
  });
});

describe('a rank that fails', () => {
  test.each(STRATEGIES)('in any exchange of %s leaves no other waiting', async (strategy) => {
    const fault = new Error('The cable is cut.');
    for (let failAt = 0, failed = true; failed; failAt++) {
      let exchanges = 0;
      const comms = createLocalCommunicators(4);
      const faulty = {
        ...comms[2],
        exchange: (sends, receives) =>
          exchanges++ === failAt ? Promise.reject(fault) : comms[2].exchange(sends, receives),
      };
      const outcomes = await Promise.allSettled(
        comms.with(2, faulty).map((comm) => parallelSort(comm, makeKeys('u32', 64, 'random', comm.rank), { strategy })),
      );
      failed = exchanges > failAt;
      const errors = outcomes.map(({ reason }) => reason);
      expect(errors[2]).toBe(failed ? fault : undefined);
      const codes = errors.toSpliced(2, 1).flatMap((error) => error?.code ?? error ?? []);
      expect(new Set(codes)).toEqual(new Set(failed ? ['communication-failed'] : []));
    }
  });
});

describe('in-process communicators', () => {
  test('match messages in order, to oneself too', async () => {
    const [a, b] = createLocalCommunicators(2);
    const places = [bytes(0), bytes(), bytes(0, 0), bytes(0)];
    await Promise.all([
      a.exchange(
        [bytes(1), bytes(), bytes(2, 3)].map((bytes) => ({ peer: 1, bytes })),
        [],
      ),
      b.exchange(
        [{ peer: 1, bytes: bytes(4) }],
        places.map((bytes, index) => ({ peer: index < 3 ? 0 : 1, bytes })),
      ),
    ]);
    expect(places).toEqual([bytes(1), bytes(), bytes(2, 3), bytes(4)]);
  });

  test('reject lengths that differ, at both ends', async () => {
    const [a, b] = createLocalCommunicators(2);
    const ends = [a.exchange([{ peer: 1, bytes: bytes(1, 2) }], []), b.exchange([], [{ peer: 0, bytes: bytes(0) }])];
    for (const { reason } of await Promise.allSettled(ends))
      expect(reason.message).toMatch(/Expected 1 bytes from rank 0/);
  });

  test('reject an exchange with a rank that has closed', async () => {
    const [a, b] = createLocalCommunicators(2);
    b.close();
    await expect(a.exchange([{ peer: 1, bytes: bytes(1) }], [])).rejects.toThrow(SortError);
    await expect(b.exchange([], [])).rejects.toThrow('Rank 1 closed its communicator');
  });

  test('refuse bad arguments', async () => {
    const [a] = createLocalCommunicators(2);
    expect(() => createLocalCommunicators(0)).toThrow('size must be a whole number, from 1 to 4096; got 0.');
    await expect(a.exchange([{ peer: 2, bytes: bytes() }], [])).rejects.toThrow('peer must be');
    await expect(a.exchange([], [{ peer: 1, bytes: keys }])).rejects.toThrow('bytes must be a Uint8Array');
    await expect(a.exchange([])).rejects.toThrow('receives must be an array');
  });

  test('carry overlapping sorts one after another', async () => {
    const sorts = createLocalCommunicators(3).map((comm) =>
      Promise.all([false, true].map((descending) => parallelSort(comm, keys, { descending, strategy: 'smart' }))),
    );
    const [[up, down]] = await Promise.all(sorts);
    expect([...up.keys, ...down.keys]).toEqual([1, 1, 1, 3, 3, 3]);
  });
});

test('pairs keep their order where positions pass 2^32', () => {
  const kind = pairItems('u8', 'u8', false, 2 ** 33);
  const items = new Uint8Array(4 * kind.bytes);
  kind.load([bytes(7, 7), bytes(3, 4)], 2 ** 32, items.subarray(0, 2 * kind.bytes));
  kind.load([bytes(7, 7), bytes(1, 2)], 2 ** 32 - 2, items.subarray(2 * kind.bytes));
  kind.mergeRuns(
    [items.subarray(0, 2 * kind.bytes), items.subarray(2 * kind.bytes)],
    items,
    (bytes) => new Uint8Array(bytes),
  );
  expect(kind.unload(items, () => [new Uint8Array(4), new Uint8Array(4)])).toEqual([
    bytes(7, 7, 7, 7),
    bytes(1, 2, 3, 4),
  ]);
});

describe('ranks with too many keys', () => {
  // The arrays are never touched, so they take no memory.
  test.each([
    ['sample', 540_000_000, false, 'at most 534773760 f32 keys, and rank 1 has 540000000; spread them evenly, or use'],
    ['smart', 360_000_000, true, 'at most 357913941 f32 keys with f32 values, and rank 1 has 360000000;'],
  ])('are all refused before %s starts, and can sort afterwards', async (strategy, length, withValues, message) => {
    const comms = createLocalCommunicators(2);
    const parts = [keys, new Float32Array(length)];
    const calls = parts.map((part, rank) =>
      parallelSort(comms[rank], part, { strategy, values: withValues ? part : undefined }),
    );
    for (const { reason } of await Promise.allSettled(calls)) {
      expect(reason).toBeInstanceOf(RangeError);
      expect(reason.message).toContain(message);
      expect(reason.message).toContain('use more ranks');
    }
    const [first] = await Promise.all(comms.map((comm) => parallelSort(comm, keys)));
    expect([...first.keys]).toEqual([1, 1, 2]);
  });

  test.each([
    [2, 540_000_000, 'auto', 'use more ranks, 3 or more.'],
    [128, 534_000_000, 'smart', "'smart' pads to 536870912; use more ranks, or 'sample'."],
  ])('are told the remedy: %i ranks of %i by %s', async (ranks, length, strategy, remedy) => {
    const part = new Uint8Array(length);
    const calls = createLocalCommunicators(ranks).map((comm) => parallelSort(comm, part, { strategy }));
    for (const { reason } of await Promise.allSettled(calls)) expect(reason.message).toContain(remedy);
  });
});
