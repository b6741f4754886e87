import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { SortError } from '../src/index.ts';

const { SortError: OtherCopy } = createRequire(import.meta.url)('../dist/index.cjs');

test('instanceof SortError holds for the errors of another copy of the class', () => {
  expect(OtherCopy).not.toBe(SortError);
  expect(new OtherCopy('no-mpi', 'None.') instanceof SortError).toBe(true);
  expect(new SortError('no-mpi', 'None.') instanceof OtherCopy).toBe(true);
});

test('it holds for nothing else', () => {
  const lookalike = Object.assign(new Error('None.'), { name: 'SortError', code: 'no-mpi' });
  const values = [lookalike, { ...new SortError('no-mpi', 'None.') }, null, undefined, 'SortError', 1];
  expect(values.filter((value) => value instanceof SortError)).toEqual([]);
});

test('a subclass tells its own errors from the rest', () => {
  class Special extends SortError {}
  const [special, plain] = [new Special('no-mpi', 'None.'), new SortError('no-mpi', 'None.')];
  expect([special instanceof Special, special instanceof SortError, plain instanceof Special]).toEqual([
    true,
    true,
    false,
  ]);
});
