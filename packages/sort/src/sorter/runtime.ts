interface Process {
  readonly versions?: { readonly node?: string };
  readonly permission?: { has(scope: string): boolean };
}

/**
 * Says why this runtime can start no worker, or returns undefined if it may. It loads and starts nothing, so it cannot
 * know of a Content-Security-Policy that refuses them.
 */
export function whyNoWorkers(): string | undefined {
  const { process } = globalThis as { process?: Process };
  // workerd can present itself as Node, with a `node:worker_threads` that starts nothing.
  const isWorkerd = globalThis.navigator?.userAgent === 'Cloudflare-Workers';
  if (isWorkerd || !(typeof Worker === 'function' || process?.versions?.node)) return 'This runtime has none.';
  if (process?.permission?.has('worker') === false) return "Node's permission model forbids them; add --allow-worker.";
  return undefined;
}
