import { conformanceCases } from '@bitonic/testkit/conformance';
import { kernelKind } from '@bitonic/wasm';
import { expect, test } from 'vitest';
import { subject } from './subject.ts';

test('the SIMD kernels run here', () => expect(kernelKind()).toBe('simd'));

// The largest leaf, the first sampled length, a chunk, and the first lengths sorted by counting.
const edgeLengths = [2048, 4096, 2 ** 14, 2 ** 15];
for (const { name, run } of conformanceCases(subject, { edgeLengths })) test(name, run);
