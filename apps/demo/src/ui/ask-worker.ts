/**
 * Sends a worker one request, passes on its replies until `onReply` returns true, and ends the worker. Aborting ends it
 * at once, which is the only way to stop a built-in sort.
 */
export async function askWorker<Reply>(
  worker: Worker,
  request: unknown,
  signal: AbortSignal,
  onReply: (reply: Reply) => boolean,
): Promise<Reply> {
  const finished = new AbortController();
  try {
    signal.throwIfAborted();
    return await new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason), { signal: finished.signal });
      worker.onerror = (event) => reject(new Error(event.message ?? 'A worker did not load; reload the page.'));
      worker.onmessage = ({ data }) => onReply(data) && resolve(data);
      worker.postMessage(request);
    });
  } finally {
    finished.abort();
    worker.terminate();
  }
}
