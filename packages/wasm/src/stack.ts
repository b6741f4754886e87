/** More than the stack that an engine wants free to compile a function, with the kernels' own frames on top. */
const RESERVED_FRAMES = 2000;

/** Throws the engine's own error now if the stack is nearly full, before that could interrupt a write. */
export function reserveStack(frames: number = RESERVED_FRAMES): number {
  return frames === 0 ? 0 : reserveStack(frames - 1) + 1;
}
