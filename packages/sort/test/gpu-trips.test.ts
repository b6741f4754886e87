import { callInDeno } from '@bitonic/testkit/node';
import { expect, test } from 'vitest';

const fixture = new URL('fixtures/gpu-trips.ts', import.meta.url);

test("a sorter asks for its adapter's buffer limits, and takes few dispatches for segments and rows", async () => {
  const { requiredLimits, adapterLimits, dispatches } = await callInDeno(fixture, 'measureTrips');
  expect(requiredLimits).toEqual(adapterLimits);
  expect(dispatches).toEqual({ segments: 4, rows: 4, topOfRows: 3 });
});

test('the top of each row is right past the binding limit', async () => {
  expect(await callInDeno(fixture, 'selectRowsInPieces')).toBe(4);
});
