// The self-test must notice any one pipeline that does nothing.
import { createGpuSorter, createGpuTopK } from '../../src/index.ts';
import { namedCases, patched } from './rig.ts';

/** Runs `work`, calling `filter` with the pipeline's label before each dispatch, and dropping those that it rejects. */
function filterDispatches(filter, work) {
  const prototype = GPUComputePassEncoder.prototype;
  const { setPipeline, dispatchWorkgroups, dispatchWorkgroupsIndirect } = prototype;
  let label: string;
  const filtered = (dispatch) =>
    function (...args) {
      if (filter(label)) dispatch.apply(this, args);
    };
  const replacements = {
    setPipeline(pipeline) {
      label = pipeline.label;
      setPipeline.call(this, pipeline);
    },
    dispatchWorkgroups: filtered(dispatchWorkgroups),
    dispatchWorkgroupsIndirect: filtered(dispatchWorkgroupsIndirect),
  };
  return patched(prototype, replacements, work);
}

export function selfTestCases(device) {
  async function check(create, options, expected) {
    const make = () => create(device, { keyType: 'f32', capacity: 20_000, ...options, selfTest: true });
    (await make()).destroy();
    for (const name of expected) {
      const broken = filterDispatches((label) => label !== `bitonic: ${name}`, make);
      const outcome = await broken.catch((error) => error);
      if (outcome.code !== 'self-test-failed') throw new Error(`with no '${name}' the self-test gave ${outcome}`);
    }
  }
  const merges = (of) => [`adaptive split of ${of}`, `adaptive merge of ${of}`];
  const network = ['save values', 'bitonic tiles', 'restore values'];
  const segments = ['classify segments', 'size grids', 'sort segments', ...merges('segments'), 'return of segments'];
  const selection = ['select count', 'select pick', 'select collect'];
  return namedCases('the self-test reaches every pipeline', {
    "of 'auto'": () =>
      check(createGpuSorter, { values: 'u32' }, [...network, 'radix count', 'radix scan', 'radix scatter']),
    "of 'adaptive'": () =>
      check(createGpuSorter, { algorithm: 'adaptive' }, ['sort blocks', ...merges('rows'), 'copy']),
    'of segments': () => check(createGpuSorter, { segmented: true }, segments),
    'of top-k in tiles': () => check(createGpuTopK, { k: 5 }, ['top-k of keys', 'top-k of candidates']),
    'of radix selection': () => check(createGpuTopK, { k: 300 }, [...selection, 'bitonic tiles']),
    'of top-k by sorting rows': () =>
      check(createGpuTopK, { k: 600, rowLength: 3000 }, [
        'copy rows',
        'sort blocks',
        ...merges('rows'),
        'copy',
        'take first',
      ]),
  });
}
