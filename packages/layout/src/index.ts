/**
 * Data layouts, remap plans, fused passes and communication costs for bitonic sorting.
 * @packageDocumentation
 */
export { type Pass, passAddress, passSteps, passTiles } from './pass.ts';
export {
  planRegisterPasses,
  planTilePasses,
  type RegisterPassOptions,
  splitPass,
  type TilePassOptions,
} from './passes.ts';
