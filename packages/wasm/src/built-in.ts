// `TypedArray.prototype.sort`, for the keys on which it gives our bits: all but NaNs, whose payloads it may lose.
import { type KeyArray, keyTypeOf } from '@bitonic/keys';
import { BUN_BUILT_IN_LENGTHS, type BuiltInLengths, FIREFOX_BUILT_IN_LENGTHS, MAX_BUILT_IN_LENGTH } from './tuning.ts';

interface BunGlobals {
  readonly Bun?: { readonly version: string; readonly semver?: { order(a: string, b: string): number } };
}

function findEngineLengths(): BuiltInLengths | undefined {
  const { Bun } = globalThis as BunGlobals;
  if ((Bun?.semver?.order(Bun.version, '1.5.0') ?? -1) >= 0) return BUN_BUILT_IN_LENGTHS;
  // Only Firefox's engine has this error class, on pages and in workers alike.
  return 'InternalError' in globalThis ? FIREFOX_BUILT_IN_LENGTHS : undefined;
}

const ENGINE_LENGTHS = /* @__PURE__ */ findEngineLengths();

export function builtInIsFaster(keys: KeyArray, length: number): boolean {
  if (length <= MAX_BUILT_IN_LENGTH) return true;
  const lengths = ENGINE_LENGTHS?.[keyTypeOf(keys)];
  return lengths !== undefined && length >= lengths[0] && length <= lengths[1];
}

export function hasNaN(keys: KeyArray): boolean {
  return keyTypeOf(keys)[0] === 'f' && Float32Array.prototype.includes.call(keys, Number.NaN);
}

/** Sorts keys that hold no NaN. It runs no method of a subclass. */
export function builtInSort(keys: KeyArray, descending: boolean): void {
  Uint8Array.prototype.sort.call(keys);
  if (descending) Uint8Array.prototype.reverse.call(keys);
}
