// The caller's own key type: checks its WGSL alone, so that errors point at the caller's lines, and joins it to ours.
import type { CustomKeyType } from '../types.ts';
import { attempt, ruleOutLoss } from './device.ts';

interface Fault {
  readonly message: string;
  /** From 1, or 0 if the compiler does not say. */
  readonly line: number;
  readonly column: number;
}

async function firstFault(device: GPUDevice, code: string): Promise<Fault | undefined> {
  const { result, refused } = await attempt(device, () => device.createShaderModule({ label: 'keyType.wgsl', code }));
  if (!refused) return undefined;
  const { messages } = await result.getCompilationInfo();
  const { message = refused.message, lineNum = 0, linePos = 0 } = messages.find(({ type }) => type === 'error') ?? {};
  return { message: message.trim(), line: lineNum, column: linePos };
}

const SIGNATURE = 'fn bitonic_signature(a: Key, b: Key) -> bool { return less(a, b); }';

// WGSL has no sizeof, but @size refuses to be smaller than its member. An array of one has the size of a stride.
const fitsIn = (bytes: number) => `struct BitonicSize { @size(${bytes}) keys: array<Key, 1> }`;

const STORABLE = '@group(0) @binding(0) var<storage> bitonic_keys: array<Key>; const bitonic_zero = Key();';

/** Rejects with a TypeError or a RangeError unless the WGSL compiles and is what `CustomKeyType` asks for. */
export async function checkCustomKey(device: GPUDevice, { wgsl, bytes }: CustomKeyType): Promise<void> {
  const faultWith = (probe: string) => firstFault(device, `${wgsl}\n${probe}`);
  const own = await faultWith('');
  if (own) {
    await ruleOutLoss(device);
    const place = own.line > 0 ? ` at line ${own.line}, column ${own.column}` : '';
    const source = wgsl.split('\n')[own.line - 1] ?? '';
    throw new TypeError(`keyType.wgsl does not compile${place}: ${own.message}\n${source}`.trimEnd());
  }
  if (/^[^/\n]*@\s*group\b/m.test(wgsl)) {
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
}

/** The caller's WGSL and then a kernel's. Any of the caller's names that the kernel also declares is renamed. */
export function withUserCode(userCode: string, kernelCode: string): string {
  const declarations = kernelCode.matchAll(/^(?:fn|struct|const|alias|(?:@.*)?var<.*?>) (\w+)/gm);
  const taken = new Set(Array.from(declarations, ([, name]) => name));
  return `${userCode.replace(/\b\w+\b/g, (word) => (taken.has(word) ? `user_${word}` : word))}\n${kernelCode}`;
}
