// Under `ulimit -v`, V8 aborts the process when its heap cannot grow. So whatever reserves many addresses looks first.

/** The part of `node:fs` that reads the limit. */
export interface NodeFiles {
  readFileSync(path: string, encoding: 'utf8'): string;
}

/** The addresses that V8 reserves for a WebAssembly memory of any size: 10 GiB in Node 20 and 22, and 8 in Node 26. */
const MEMORY_RESERVATIONS = [10 * 2 ** 30, 8 * 2 ** 30];

/** The addresses that a new WebAssembly memory must leave, for the heap to grow in. */
const SPARE_BYTES = 2 ** 28;

/**
 * The addresses that the process may still reserve under `ulimit -v`, which only Linux enforces. Infinity if there is
 * no limit, or it cannot be read.
 * @param files For Node before 20.16, where only an asynchronous import gives `node:fs`.
 */
export function freeAddressBytes(files?: NodeFiles): number {
  // Deno would ask the user for permission to read these files.
  if ('Deno' in globalThis) return Infinity;
  try {
    const { process } = globalThis as { process?: { getBuiltinModule?(name: string): NodeFiles } };
    const reader = files ?? process?.getBuiltinModule?.('fs');
    const find = (file: string, pattern: RegExp) =>
      Number(pattern.exec(reader?.readFileSync(`/proc/self/${file}`, 'utf8') ?? '')?.[1]);
    const limit = find('limits', /^Max address space\s+(\d+)/m);
    return Number.isNaN(limit) ? Infinity : limit - 1024 * find('status', /^VmSize:\s+(\d+)/m);
  } catch {
    return Infinity;
  }
}

/** Throws if a new WebAssembly memory would only just fit. The engine itself refuses one that does not fit. */
export function checkRoomForMemory(): void {
  const free = freeAddressBytes();
  if (MEMORY_RESERVATIONS.some((bytes) => free >= bytes && free < bytes + SPARE_BYTES)) {
    throw new RangeError('A WebAssembly memory would take the last addresses that `ulimit -v` allows.');
  }
}
