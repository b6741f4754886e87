// Writes results into the caller's arrays: all of them or none, and so that whoever watches an array sees one change.
import type { KeyArray } from '@bitonic/keys';
import type { Values } from './types.ts';

/** One of the caller's arrays, and what it is to hold. If the target is typed, the content is of its type. */
export type Write = readonly [name: string, target: Values, content: Values];

/** The observable arrays of MobX and mobx-state-tree. */
interface Observable extends Array<unknown> {
  replace(items: unknown[]): unknown;
  spliceWithArray: unknown;
}

/** Makes the writes, whose contents it uses up. If one throws, the arrays are put back as they were. */
export function writeAll(writes: Write[]): void {
  // A typed array cannot refuse its content, so the plain ones go first.
  const undo: Write[] = [];
  try {
    for (const [name, target, content] of writes) {
      if (Array.isArray(target)) undo.push([name, target, exchange(name, target, content)]);
    }
  } catch (error) {
    for (const [name, target, content] of undo) exchange(name, target as unknown[], content);
    throw error;
  }
  for (const [, target, content] of writes) {
    if (!Array.isArray(target)) (target as Uint8Array).set(content as Uint8Array);
  }
}

/** Gives a plain array new content, and returns what it held. */
function exchange(name: string, array: unknown[], content: Values): Values {
  if (!hasOwnMethods(array)) return swapElements(name, array, content);
  if (isObservable(array)) {
    // MobX reports each write by index apart, and mobx-state-tree destroys a model that such a write displaces.
    const old = array.slice();
    array.replace(Array.from(content as unknown[]));
    return old;
  }
  // Solid holds its watchers back for as long as any method of the array runs.
  array.some(() => swapElements(name, array, content));
  // Vue 2 cannot see writes by index. It tells its watchers after any of the methods that change an array.
  if (array.splice !== Array.prototype.splice) array.splice(0, 0);
  return content;
}

/**
 * Whether a framework or a subclass has replaced the array's `sort`. The built-in one writes by index, as we do, so a
 * proxy that leaves it in place sees no difference. Only a realm's own `Array.prototype` is itself an array.
 */
function hasOwnMethods(array: unknown[]): boolean {
  const prototype: unknown = Object.getPrototypeOf(array);
  return !Array.isArray(prototype) || array.sort !== prototype.sort;
}

function isObservable(array: unknown[]): array is Observable {
  const { replace, spliceWithArray } = array as Observable;
  return typeof replace === 'function' && typeof spliceWithArray === 'function';
}

/** Swaps the elements of two arrays, and returns the second. */
function swapElements(name: string, array: unknown[], content: Values): Values {
  const progress = { saved: 0 };
  try {
    if (Array.isArray(content)) swapItems(array, content, progress);
    else swapNumbers(array, content, progress);
    return content;
  } catch (cause) {
    for (let i = 0; i < progress.saved; i++) {
      try {
        array[i] = content[i];
      } catch {
        // A read-only element has not changed, and a watcher that throws does so after the write.
      }
    }
    if (!(cause instanceof TypeError)) throw cause;
    throw readOnly(name, progress.saved - 1, cause);
  }
}

export function readOnly(name: string, index: number, cause?: unknown): TypeError {
  return new TypeError(`${name} is frozen or read-only at index ${index}; sort a copy, [...${name}].`, { cause });
}

// Two copies of one loop, so that arrays of numbers keep their unboxed elements after arrays of objects have passed.
function swapItems(array: unknown[], content: unknown[], progress: { saved: number }): void {
  for (let i = 0; i < content.length; i++) {
    const item = content[i];
    content[i] = array[i];
    progress.saved = i + 1;
    array[i] = item;
  }
}

function swapNumbers(array: unknown[], content: KeyArray, progress: { saved: number }): void {
  for (let i = 0; i < content.length; i++) {
    const number = content[i];
    content[i] = array[i] as number;
    progress.saved = i + 1;
    array[i] = number;
  }
}
