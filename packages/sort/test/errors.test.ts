import { inspect } from 'node:util';
import * as api from '@bitonic/sort';
import { expect, test } from 'vitest';
import { mistakes } from './fixtures/mistakes.ts';

const functions = { ...api };

for (const [call, args, kind, message] of mistakes()) {
  test(`${call} refuses, changing nothing: ${message.source}`, () => {
    const before = inspect(args);
    expect(() => functions[call](...args)).toThrow(message);
    expect(() => functions[call](...args)).toThrow(kind);
    expect(inspect(args)).toBe(before);
  });
}
