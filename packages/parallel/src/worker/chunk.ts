// A bundler that splits at dynamic imports gives this module a file of its own, which workers can then run.
import { WORKER_NAME } from './protocol.ts';
import { serve } from './serve.ts';

/** Where this module ended up. */
export const chunkUrl: string = import.meta.url;

if ((globalThis as { name?: unknown }).name === WORKER_NAME && 'importScripts' in globalThis) serve();
