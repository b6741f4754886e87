// Kernels that do one small thing at each index, before or after a sort.
import { TUNING } from '../tuning.ts';
import { columnsIn, columnsOf, columnsOut, type ItemFormat, keyType } from './items.ts';
import { type Binding, type Kernel, kernel, lines, reads, writes } from './kernel.ts';

/** The indices that one workgroup visits. */
export const STREAM_TILE: number = TUNING.lanes * TUNING.streamKeys;

const EACH = `
fn run(group: u32, lane: u32) {
  let end = min(job.count, (group + 1u) * ${STREAM_TILE}u);
  for (var index = group * ${STREAM_TILE}u + lane; index < end; index += LANES) {
    visit(index);
  }
}`;

function streamKernel(name: string, bindings: Binding[], body: string[], declarations = ''): Kernel {
  return kernel(name, bindings, declarations, `\nfn visit(index: u32) {\n  ${lines(body)}\n}`, EACH);
}

const VALUE = 'let at = job.valueStart + index;';

/** Sets each value to its index. */
export function numberKernel(): Kernel {
  return streamKernel('number', [writes('values')], [VALUE, 'values[at] = index;']);
}

/** Puts the values aside and sets each to its index, so that they can break ties. */
export function saveKernel(): Kernel {
  const body = [VALUE, 'saved[index] = values[at];', 'values[at] = index;'];
  return streamKernel('save values', [writes('values'), writes('saved')], body);
}

/** Replaces each sorted index by the value that was put aside. */
export function restoreKernel(): Kernel {
  return streamKernel('restore values', [writes('values'), reads('saved')], [VALUE, 'values[at] = saved[values[at]];']);
}

/** Copies every column. */
export function copyKernel(format: ItemFormat): Kernel {
  const body = columnsOf(format).map(({ name, at }) => `${name}Out[${at}] = ${name}In[${at}];`);
  return streamKernel('copy', [...columnsIn(format), ...columnsOut(format)], body, keyType(format));
}

const SEGMENT_START = `
// Where the segment that holds an index starts. An index outside every segment is a segment of its own.
fn segmentStart(index: u32) -> u32 {
  var low = 0u;
  var high = job.argument + 1u;
  var start = index;
  while (low < high) {
    let middle = (low + high) / 2u;
    let offset = offsets[job.sideStart + middle];
    if (offset <= index) {
      low = middle + 1u;
      start = offset;
    } else {
      high = middle;
    }
  }
  return select(start, index, low > job.argument);
}`;

/** Labels each item with the start of its segment. Sorting by label and then by key keeps it in that segment. */
export function labelKernel(): Kernel {
  const body = ['segments[index] = segmentStart(index);'];
  return streamKernel('label segments', [reads('offsets'), writes('segments')], body, SEGMENT_START);
}
