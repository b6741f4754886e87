// The differential test's process for the JavaScript kernels. It takes seconds, and prints its row of the table.
import * as synchronous from '@bitonic/sort';
import { createRandom } from '@bitonic/testkit';
import { kernelKind } from '@bitonic/wasm';
import { checkRandomCall, randomLength, repeatFor } from './trials.ts';

const NAME = 'synchronous, without WebAssembly';

Reflect.deleteProperty(globalThis, 'WebAssembly');
if (kernelKind() !== 'javascript') throw new Error('The SIMD kernels are still in use.');
const random = createRandom();
let keys = 0;
const calls = await repeatFor(Number(process.argv[2]), () => {
  const length = randomLength(random, 2 ** 18);
  keys += length;
  return checkRandomCall(NAME, synchronous, random.word(), length);
});
console.log(JSON.stringify([NAME, calls, keys]));
