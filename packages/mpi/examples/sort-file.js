// Sorts a raw file of little-endian keys on an MPI job. Every rank must see both paths, as on a shared file system.
//
//   mpiexec -n 8 node sort-file.js input.bin output.bin --type f32 [--descending] [--strategy smart]
import { randomBytes } from 'node:crypto';
import { closeSync, fstatSync, fsyncSync, openSync, readSync, renameSync, rmSync, writeSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { connect } from '@bitonic/mpi';
import { parallelSort } from '@bitonic/parallel';

const TYPES = {
  u8: Uint8Array,
  i8: Int8Array,
  u16: Uint16Array,
  i16: Int16Array,
  u32: Uint32Array,
  i32: Int32Array,
  f32: Float32Array,
  u64: BigUint64Array,
  i64: BigInt64Array,
  f64: Float64Array,
  ...(globalThis.Float16Array && { f16: Float16Array }),
};

const USAGE = `Usage: sort-file.js INPUT OUTPUT --type ${Object.keys(TYPES).join('|')} [--descending] [--strategy NAME]`;

/** Reads or writes all of `keys` at a place in a file. One call may move only part. */
function moveAll(move, file, keys, firstKey) {
  for (let done = 0; done < keys.byteLength; ) {
    const part = new Uint8Array(keys.buffer, done, Math.min(keys.byteLength - done, 2 ** 30));
    const moved = move(file, part, 0, part.length, firstKey * keys.BYTES_PER_ELEMENT + done);
    if (moved === 0) throw new Error('The file ended early; it must not change during the sort.');
    done += moved;
  }
}

/** This rank's slice of the input, and the index of its first key. */
function readSlice({ rank, size }, path, Keys) {
  const file = openSync(path, 'r');
  const stats = fstatSync(file);
  const total = stats.size / Keys.BYTES_PER_ELEMENT;
  if (!stats.isFile() || !Number.isInteger(total)) {
    throw new Error(`${path} must be a file of whole ${Keys.BYTES_PER_ELEMENT}-byte keys; it has ${stats.size} bytes.`);
  }
  const [first, end] = [rank, rank + 1].map((peer) => peer * Math.floor(total / size) + Math.min(peer, total % size));
  const keys = new Keys(end - first);
  moveAll(readSync, file, keys, first);
  closeSync(file);
  return { keys, first, total };
}

/** A message to or from each rank but 0. */
function withEachOther({ size }, createBytes) {
  return Array.from({ length: size - 1 }, (_, index) => ({ peer: index + 1, bytes: createBytes() }));
}

/** Rank 0 creates an empty file beside the output, and tells the others its name. */
async function createPartial(comm, output) {
  const tag = randomBytes(4);
  if (comm.rank > 0) await comm.exchange([], [{ peer: 0, bytes: tag }]);
  const path = `${output}.${tag.toString('hex')}.partial`;
  if (comm.rank === 0) {
    closeSync(openSync(path, 'wx'));
    await comm.exchange(
      withEachOther(comm, () => tag),
      [],
    );
  }
  return path;
}

/** Resolves on rank 0 when all ranks have got here. */
function reportToFirst(comm) {
  if (comm.rank > 0) return comm.exchange([{ peer: 0, bytes: new Uint8Array(1) }], []);
  return comm.exchange(
    [],
    withEachOther(comm, () => new Uint8Array(1)),
  );
}

async function main() {
  const options = { type: { type: 'string' }, descending: { type: 'boolean' }, strategy: { type: 'string' } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const { type, ...sortOptions } = values;
  if (positionals.length !== 2 || !Object.hasOwn(TYPES, type)) throw new Error(USAGE);
  const [input, output] = positionals;

  const comm = await connect();
  const slice = readSlice(comm, input, TYPES[type]);
  const partial = await createPartial(comm, output);
  try {
    const { keys, strategy } = await parallelSort(comm, slice.keys, sortOptions);
    const file = openSync(partial, 'r+');
    moveAll(writeSync, file, keys, slice.first);
    fsyncSync(file);
    closeSync(file);
    await reportToFirst(comm);
    if (comm.rank === 0) {
      renameSync(partial, output);
      console.log(`Sorted ${slice.total} keys on ${comm.size} ranks by '${strategy}'.`);
    }
  } catch (error) {
    rmSync(partial, { force: true });
    throw error;
  }
  comm.close();
}

main().catch((error) => {
  console.error(error.message);
  process.exit(1);
});
