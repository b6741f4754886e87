// The caller's own key type: checks its WGSL alone, so that errors point at the caller's lines.
import type { CustomKeyType } from '../types.ts';
import { attempt, confirmAlive, ruleOutLoss } from './device.ts';
import { isolateNames } from './user-names.ts';

interface Fault {
  readonly message: string;
  /** From 1, or 0 if the compiler does not say. */
  readonly line: number;
  readonly column: number;
}

async function firstFault(device: GPUDevice, code: string): Promise<Fault | undefined> {
  const { result, refused } = await attempt(device, () => device.createShaderModule({ label: 'keyType.wgsl', code }));
  if (!refused) {
    // A lost device accepts any code.
    await confirmAlive(device);
    return undefined;
  }
  const { messages } = await result.getCompilationInfo();
  const { message = refused.message, lineNum = 0, linePos = 0 } = messages.find(({ type }) => type === 'error') ?? {};
  return { message: message.trim(), line: lineNum, column: linePos };
}

const SIGNATURE = 'fn bitonic_signature(a: Key, b: Key) -> bool { return less(a, b); }';

// WGSL has no sizeof, but @size refuses to be smaller than its member. An array of one has the size of a stride.
const fitsIn = (bytes: number) => `struct BitonicSize { @size(${bytes}) keys: array<Key, 1> }`;

const STORABLE = '@group(0) @binding(0) var<storage> bitonic_keys: array<Key>; const bitonic_zero = Key();';

/**
 * Resolves to WGSL that can be joined to a kernel's. Rejects with a TypeError or a RangeError unless the caller's
 * compiles and is what `CustomKeyType` asks for.
 */
export async function prepareCustomKey(device: GPUDevice, { wgsl, bytes }: CustomKeyType): Promise<string> {
  const own = await firstFault(device, wgsl);
  if (own) {
    await ruleOutLoss(device);
    const place = own.line > 0 ? ` at line ${own.line}, column ${own.column}` : '';
    const source = wgsl.split('\n')[own.line - 1] ?? '';
    throw new TypeError(`keyType.wgsl does not compile${place}: ${own.message}\n${source}`.trimEnd());
  }
  const code = isolateNames(wgsl);
  const faultWith = (probe: string) => firstFault(device, `${code}\n${probe}`);
  if (/@\s*group\b/.test(code)) {
    throw new TypeError('keyType.wgsl must declare no bindings; put what the comparator needs in the key.');
  }
  const contract = await faultWith(`${SIGNATURE}\n${STORABLE}`);
  if (contract) {
    throw new TypeError(
      `keyType.wgsl must declare a type Key that a buffer can hold, and fn less(a: Key, b: Key) -> bool: ${contract.message}`,
    );
  }
  const tooLarge = !(await faultWith(fitsIn(bytes - 1)));
  if (tooLarge || (await faultWith(fitsIn(bytes)))) {
    throw new RangeError(
      `keyType.bytes is ${bytes}, but Key is ${tooLarge ? 'smaller' : 'larger'}; give its size under WGSL's layout rules, padding included.`,
    );
  }
  return code;
}
