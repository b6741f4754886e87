/** Collects all garbage, and gives finalisers and background sweeping the time to return its memory. */
export async function settle(): Promise<void> {
  if (!globalThis.gc) throw new Error('This needs node --expose-gc.');
  for (let round = 0; round < 3; round++) {
    globalThis.gc();
    await new Promise((resolve) => setTimeout(resolve, 30));
  }
}
