// What all kernels share: the job, the bindings and the entry point.

/** A storage buffer that a kernel uses, as an array. */
export interface Binding {
  readonly name: string;
  readonly element: string;
  readonly writable: boolean;
}

/**
 * One compute shader, less the size of its workgroups, which {@link shaderCode} adds. Binding 0 is the job, binding 1
 * the parameters of a dispatch, and `bindings` follow.
 */
export interface Kernel {
  readonly name: string;
  readonly code: string;
  readonly bindings: readonly Binding[];
}

export const reads = (name: string, element = 'u32'): Binding => ({ name, element, writable: false });
export const writes = (name: string, element = 'u32'): Binding => ({ name, element, writable: true });

/** One line for each index below `count`. Constant indices let a compiler keep an array in registers. */
export function unroll(count: number, line: (index: number) => string): string {
  return lines(Array.from({ length: count }, (_, index) => line(index)));
}

/** Joins the lines of a function body, leaving out those that are `false`. */
export function lines(list: readonly (string | false)[]): string {
  return list.filter((line) => line !== false).join('\n  ');
}

/** The numbers of one call of `encode`: constants that are written once, and then what the set-up kernel writes. */
export const JOB = `
struct Job {
  // The key encoding, low word first.
  negativeMask: vec2u,
  flipMask: vec2u,
  offset: vec2u,
  tieCode: vec2u,
  // 0 if all the keys are one row.
  rowLength: u32,
  // The device's limit of workgroups a dimension.
  maxGroups: u32,
  count: u32,
  // The count of segments, or the k of top-k.
  argument: u32,
  // Where each range starts in its binding, in elements. Scratch columns start where the caller's do.
  keyStart: u32,
  valueStart: u32,
  sideStart: u32,
}`;

/** The size of `Job`, rounded up as a uniform binding needs. */
export const JOB_BYTES = 64;

const JOB_BINDING = `
@group(0) @binding(0) var<uniform> uniformJob: Job;
// Read once, since compilers do not lift loads out of branches. Only 'uniformJob' may decide who reaches a barrier.
var<private> job: Job;`;

/** Declares `divideUp` and `bitsFor`. */
export const ARITHMETIC = `
fn divideUp(a: u32, b: u32) -> u32 {
  return (a + b - 1u) / b;
}

// The address bits of 'count' things, which is not 0: its logarithm, rounded up.
fn bitsFor(count: u32) -> u32 {
  return 32u - countLeadingZeros(count - 1u);
}`;

/** Declares `rowLength` and `rowCount`. A count that is no multiple of the row's length is rounded down to one. */
export const ROWS = `
fn rowLength() -> u32 {
  return select(uniformJob.rowLength, uniformJob.count, uniformJob.rowLength == 0u);
}

fn rowCount() -> u32 {
  return uniformJob.count / rowLength();
}`;

const ENTRY = `
@compute @workgroup_size(LANES)
fn main(
  @builtin(workgroup_id) id: vec3u,
  @builtin(num_workgroups) grid: vec3u,
  @builtin(local_invocation_id) local: vec3u,
) {
  job = uniformJob;
  // A grid of more than one row may have a few workgroups too many, so every kernel checks its range.
  run(id.x + grid.x * (id.y + grid.y * id.z), local.x);
}`;

/** Joins `parts` into a kernel. They declare `fn run(group: u32, lane: u32)`, and may declare `Params` and `LANES`. */
export function kernel(name: string, bindings: readonly Binding[], ...parts: string[]): Kernel {
  const body = parts.join('\n');
  const declarations = [
    JOB_BINDING,
    body.includes('struct Params') ? '@group(0) @binding(1) var<uniform> params: Params;' : '',
    ...bindings.map(({ name, element, writable }, index) => {
      const access = writable ? 'read_write' : 'read';
      return `@group(0) @binding(${index + 2}) var<storage, ${access}> ${name}: array<${element}>;`;
    }),
  ];
  return { name, bindings, code: [JOB, ...declarations, ARITHMETIC, body, ENTRY].join('\n') };
}

/** The whole shader for a device whose workgroups have `lanes` invocations, unless the kernel sets its own count. */
export function shaderCode({ code }: Kernel, lanes: number): string {
  return code.includes('const LANES') ? code : `const LANES = ${lanes}u;\n${code}`;
}
