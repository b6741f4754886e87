/** The text of bitonic-worker.js. tsdown.config.js makes this module. */
declare module 'virtual:worker-source' {
  export const source: string;
}
