import { getEventListeners } from 'node:events';
import { inspect } from 'node:util';
import { createSorter, type Sorter } from '@bitonic/sort';
import { assertArgsort, assertSameBits, copyOf, identity, makeKeys, referenceSort } from '@bitonic/testkit';
import { runProgram, startDawn, swiftShaderEnvironment } from '@bitonic/testkit/node';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { mistakes } from './fixtures/mistakes.ts';

beforeAll(startDawn);

describe.for(['wasm', 'threads', 'webgpu'])("a sorter on '%s'", (backend) => {
  const input = makeKeys('f32', backend === 'threads' ? 600_000 : 3000, 'random-bits');
  const sorted = referenceSort(input);
  const settings = { backend, threads: 2, algorithm: backend === 'webgpu' ? 'abisort' : 'auto' };
  let sorter: Sorter;
  beforeAll(async () => {
    sorter = await createSorter(settings);
  });
  afterAll(() => sorter.dispose());

  const writingCalls = {
    sort: () => [copyOf(input)],
    'sort ': () => [[...input.subarray(0, 3000)]],
    sortPairs: () => [copyOf(input), identity(input.length)],
    'sortPairs ': () => [input.slice(0, 3000), [...identity(3000)]],
    sortBy: () => [[...identity(3000)], (i) => input[i]],
  };

  /** Makes each call that writes, with options that must make it reject, and checks that nothing changed. */
  async function expectAllToReject(makeOptions, reason) {
    for (const [name, makeArguments] of Object.entries(writingCalls)) {
      const args = makeArguments();
      await expect(sorter[name.trim()](...args, makeOptions())).rejects.toBe(reason);
      await sorter.sort([]); // Whatever was still running has now stopped.
      for (const [i, array] of makeArguments().entries()) {
        if (ArrayBuffer.isView(array)) assertSameBits(args[i], array);
        else if (Array.isArray(array)) expect(args[i]).toEqual(array);
      }
    }
    assertSameBits(await sorter.sort(copyOf(input)), sorted);
  }

  test('explains that it was asked for', () => {
    expect(sorter.explain([1, 2])).toEqual({
      backend,
      algorithm: { wasm: 'simd', threads: 'range-split', webgpu: 'abisort' }[backend],
      reason: expect.stringContaining(`asks for '${backend}'`),
    });
  });

  test('rejects the mistakes that the synchronous functions refuse, changing nothing', async () => {
    for (const [call, args, kind, message] of mistakes()) {
      const before = inspect(args);
      const error = await sorter[call](...args).catch((reason) => reason);
      expect([error.constructor, error.message]).toEqual([kind, expect.stringMatching(message)]);
      expect(inspect(args)).toBe(before);
    }
    await expect(sorter.sort([1], { signal: new AbortController() })).rejects.toThrow(/signal must be an AbortSignal/);
    await expect(sorter.sort([1], { onProgress: true })).rejects.toThrow(/onProgress must be a function/);
  });

  test('runs overlapping calls in the order made, past one that fails', async () => {
    const keys = copyOf(input);
    const options = { descending: true };
    const calls = [sorter.argsort(keys), sorter.sort(keys, options), sorter.sort('keys'), sorter.topK(keys, 2)];
    options.descending = false;
    const [before, , failed, best] = await Promise.allSettled(calls);
    assertArgsort(input, before.value);
    assertSameBits(keys, referenceSort(input, { descending: true }));
    expect([failed.status, [...best.value.indices]]).toEqual(['rejected', [0, 1]]);
  });

  test('reports progress that rises to 1, once', async () => {
    const columns = [makeKeys('f32', input.length, 'few-values'), input];
    for (const call of [(o) => sorter.sort(copyOf(input), o), (o) => sorter.argsortColumns(columns, o)]) {
      const seen = [];
      await call({ onProgress: (fraction) => seen.push(fraction) });
      expect(seen).toEqual([...new Set(seen)].sort((a, b) => a - b));
      expect([seen[0], seen.at(-1)]).toEqual([0, 1]);
      expect(seen.length).toBeGreaterThan(backend === 'wasm' ? 1 : 2);
    }
  });

  test('refuses a signal that has already aborted', () =>
    expectAllToReject(() => ({ signal: AbortSignal.abort('early') }), 'early'));

  test.for([0, 0.3, 1])('leaves the input as it was after an abort at progress %d', (point) =>
    expectAllToReject(() => {
      const controller = new AbortController();
      return { signal: controller.signal, onProgress: (fraction) => fraction >= point && controller.abort('stop') };
    }, 'stop'),
  );

  test('rejects with what onProgress throws, even at the end', () => {
    const error = new Error('from onProgress');
    const onProgress = (fraction) => {
      if (fraction === 1) throw error;
    };
    return expectAllToReject(() => ({ onProgress }), error);
  });

  test('rejects a waiting call as soon as it is aborted, and lets go of signals', async () => {
    const [kept, aborted] = [new AbortController(), new AbortController()];
    const events = [];
    const first = sorter.sort(copyOf(input), { signal: kept.signal }).then(() => events.push('first'));
    const second = sorter.sort([2, 1], { signal: aborted.signal }).catch((error) => events.push(error.name));
    aborted.abort();
    await Promise.all([first, second]);
    expect(events).toEqual(['AbortError', 'first']);
    expect(getEventListeners(kept.signal, 'abort')).toEqual([]);
  });

  test('refuses keys that are detached during the call, and leaves the values', async () => {
    const [keys, values] = [copyOf(input), identity(input.length)];
    const onProgress = (fraction) => fraction === 1 && structuredClone(keys, { transfer: [keys.buffer] });
    await expect(sorter.sortPairs(keys, values, { onProgress })).rejects.toThrow(/keys.*detached/);
    assertSameBits(values, identity(input.length));
  });

  test('rejects unfinished and later calls once disposed', async () => {
    const own = await createSorter(settings);
    const keys = copyOf(input);
    const calls = [own.sort(keys, { onProgress: () => own.dispose() }), own.argsort(keys)];
    for (const { reason } of await Promise.allSettled(calls)) expect(reason.message).toMatch(/disposed/);
    await expect(own.sort(keys)).rejects.toThrow(/disposed/);
    expect(() => own.explain(keys)).toThrow(/disposed/);
    own.dispose();
    assertSameBits(keys, input);
  });

  test('lets the process end without being disposed', async () => {
    const program = `import { createSorter } from '@bitonic/sort';
      const sorter = await createSorter(${JSON.stringify(settings)});
      console.log(await sorter.sort([2, 1]));`;
    const options = { env: swiftShaderEnvironment(), timeout: 120_000 };
    expect(await runProgram(process.execPath, ['--input-type=module', '-e', program], options)).toBe('[ 1, 2 ]\n');
  });
});

test.for([
  [{ backend: 'gpu' }, /backend must be one of 'auto', 'wasm', 'threads', 'webgpu'; got 'gpu'/],
  [{ threads: 0 }, /threads must be a whole number, from 1 to 256; got 0/],
  [{ device: {} }, /device must be a GPUDevice/],
  [{ backend: 'threads', algorithm: 'radix' }, /algorithm, with backend 'threads', must be one of.*'smart'/],
  [{ workers: 2 }, /Unknown option 'workers'/],
  [null, /options must be an object/],
])('createSorter refuses %j', async ([options, message]) => {
  await expect(createSorter(options)).rejects.toThrow(message);
});
