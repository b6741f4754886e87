import { expect, test } from 'vitest';
import * as layout from '../src/index.ts';

const size = { keys: 64, processors: 4 };
const plan = (options) => () => layout.planRemaps({ ...size, ...options });
const [remap] = layout.planRemaps(size).remaps;
const [pass] = layout.planTilePasses({ keys: 64, tileSize: 8 });
const machine = { latency: 1, overhead: 1, gap: 1 };
const traffic = { remaps: 1, volume: 1, messages: 1 };
const keys = new Int32Array(32);

test.each([
  ['keys must be a power of two from 1 to 2^52; got 100.', plan({ keys: 100 })],
  ['got 0.', plan({ keys: 0 })],
  ['got NaN.', plan({ keys: Number.NaN })],
  ['got Infinity.', plan({ keys: Infinity })],
  ['got 4503599627370495.', plan({ keys: 2 ** 52 - 1 })],
  ['processors must be a power of two from 1 to 64; got 3.', plan({ processors: 3 })],
  ['from 1 to 64; got 128.', plan({ processors: 128 })],
  ['from 1 to 2^20; got 2097152.', plan({ keys: 2 ** 40, processors: 2 ** 21 })],
  [
    "needs 256 keys or more on 16 processors; got 64. Use one of 'blocked', 'smart',",
    plan({ processors: 16, strategy: 'cyclic-blocked' }),
  ],
  ["'smart' needs 128 keys or more on 64 processors", plan({ processors: 64 })],
  ["'smart-middle', 'min-volume'; got 'tail'.", plan({ strategy: 'tail' })],
  ['firstSteps must be a whole number from 1 to 4; got 5.', plan({ strategy: 'smart-middle', firstSteps: 5 })],
  ["firstSteps needs strategy 'smart-middle'", plan({ firstSteps: 1 })],
  ['searchWidth must be a whole number from 1 to 4096', plan({ strategy: 'min-volume', searchWidth: 0 })],
  ['stage must be a whole number from 5 to 6', () => layout.smartLayout({ ...size, stage: 4, bit: 0 })],
  ['bit must be a whole number from 0 to 4', () => layout.smartLayout({ ...size, stage: 5, bit: 5 })],
  ['2 or more keys each', () => layout.smartLayout({ keys: 4, processors: 4, stage: 1, bit: 0 })],
  ['address must be a whole number from 0 to 63', () => layout.toRelative(remap.layout, 64)],
  ['local must be a whole number from 0 to 15', () => layout.toAbsolute(remap.layout, { processor: 0, local: 16 })],
  ['processor must be a whole number from 0 to 3', () => layout.routeRemap(remap, 4)],
  ['keys must have length 16, or a multiple', () => layout.packMessages(remap, new Int32Array(15))],
  ['messages must have length 16', () => layout.unpackMessages(remap, new Int32Array(0))],
  ["into must have the input's length, 32; got 16.", () => layout.packMessages(remap, keys, new Int32Array(16))],
  ['into must not overlap', () => layout.packMessages(remap, keys.subarray(0, 16), keys.subarray(15, 31))],
  ['gap must be a finite number, 0 or more; got -1.', () => layout.logPTime(traffic, { ...machine, gap: -1 })],
  ['degree must be a whole number from 1', () => layout.planRegisterPasses({ keys: 8, degree: 0 })],
  ['keys must be a whole number from 0', () => layout.planRegisterPasses({ keys: 1.5, degree: 1 })],
  ['tileSize must be a power of two from 2', () => layout.planTilePasses({ keys: 8, tileSize: 1 })],
  ['lowBits must be a whole number from 0 to 2', () => layout.planTilePasses({ keys: 8, tileSize: 8, lowBits: 3 })],
  ['local must be a whole number from 0 to 7', () => layout.passAddress(pass, 0, 8)],
  ['count must be a whole number from 0', () => layout.passTiles(pass, -1)],
])('RangeError: %s', (message, call) => {
  expect(call).toThrow(RangeError);
  expect(call).toThrow(message);
});

test.each([
  ['options must be an object', () => layout.planRemaps()],
  ["got '64'.", plan({ keys: '64' })],
  ["Unknown option 'procs'", plan({ procs: 4 })],
  ['strategy must be one of', plan({ strategy: null })],
  ['layout must be a layout', () => layout.toRelative(size, 0)],
  ['remap must be one of the remaps', () => layout.routeRemap(layout.planRemaps(size), 0)],
  ['sort must be', () => layout.sortDescends(undefined, 0)],
  ['keys must be a typed array', () => layout.packMessages(remap, [...keys])],
  ['into must be of the same type', () => layout.packMessages(remap, keys, new Float32Array(32))],
  ['gapPerByte must be', () => layout.logGPTime(traffic, machine)],
  ['bytesPerKey must be', () => layout.cheapestStrategy(size, { ...machine, gapPerByte: 1 })],
  ['traffic must be a plan', () => layout.logPTime(null, machine)],
  ['plan must be a plan', () => layout.formatPlan([pass])],
  ['passes must be an array', () => layout.formatPasses(pass)],
  ['pass must be a pass', () => layout.splitPass(null, 2)],
])('TypeError: %s', (message, call) => {
  expect(call).toThrow(TypeError);
  expect(call).toThrow(message);
});
