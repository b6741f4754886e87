/**
 * Sorts GPUBuffers on your own WebGPU device, with no readback.
 * @packageDocumentation
 */
/// <reference types="@webgpu/types" />
export { SortError, type SortErrorCode } from '@bitonic/keys';
export { createGpuSorter, maxGpuCapacity } from './sorter.ts';
export { createGpuTopK } from './top-k.ts';
export type {
  BufferPlace,
  BufferRange,
  CustomKeyType,
  GpuAlgorithm,
  GpuCost,
  GpuKeyType,
  GpuSegments,
  GpuSorter,
  GpuSorterOptions,
  GpuSortJob,
  GpuTopK,
  GpuTopKJob,
  GpuTopKOptions,
  GpuTuning,
} from './types.ts';
