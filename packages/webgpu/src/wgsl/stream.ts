// Kernels that do one small thing at each index, before or after a sort.
import { TUNING } from '../tuning.ts';
import { columnsIn, columnsOf, columnsOut, type ItemFormat, keyType } from './items.ts';
import { type Binding, type Kernel, kernel, lines, ROWS, reads, writes } from './kernel.ts';

/** Declares `visitTile`, which calls the kernel's `visit` at each index of one tile. */
export const VISIT_TILE: string = `
fn visitTile(group: u32, lane: u32) {
  let end = min(job.count, (group + 1u) * ${TUNING.streamTile}u);
  for (var index = group * ${TUNING.streamTile}u + lane; index < end; index += LANES) {
    visit(index);
  }
}`;

const RUN = `
fn run(group: u32, lane: u32) {
  visitTile(group, lane);
}`;

function streamKernel(name: string, bindings: Binding[], body: string[], declarations = ''): Kernel {
  return kernel(name, bindings, declarations, `\nfn visit(index: u32) {\n  ${lines(body)}\n}`, VISIT_TILE, RUN);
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
  const body = columnsOf(format).map(
    ({ name, start }) => `${name}Out[${start} + index] = ${name}In[${start} + index];`,
  );
  return streamKernel('copy', [...columnsIn(format), ...columnsOut(format)], body, keyType(format));
}

/** Copies the keys, and sets each value to its key's position in its row. */
export function copyRowsKernel(format: ItemFormat): Kernel {
  const body = [
    'keysOut[job.keyStart + index] = keys[job.keyStart + index];',
    'valuesOut[job.valueStart + index] = index % rowLength();',
  ];
  return streamKernel('copy rows', [reads('keys', 'Key'), ...columnsOut(format)], body, keyType(format) + ROWS);
}

/** Writes the first k keys and values of each row as the result of top-k. */
export function takeFirstKernel(format: ItemFormat): Kernel {
  const body = [
    'let place = index % rowLength();',
    'let at = index / rowLength() * job.argument + place;',
    'if (place < job.argument && index < rowCount() * rowLength()) {',
    '  topKeys[job.sideStart + at] = keysIn[job.keyStart + index];',
    '  topIndices[job.valueStart + at] = valuesIn[job.valueStart + index];',
    '}',
  ];
  const bindings = [...columnsIn(format), writes('topKeys', 'Key'), writes('topIndices')];
  return streamKernel('take first', bindings, body, keyType(format) + ROWS);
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
