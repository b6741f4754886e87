// The command line of `bitonic-sort`.
import { parseArgs } from 'node:util';
import { KEY_TYPES, type KeyType, keyBytes } from '@bitonic/keys';
import { checkChoice, checkInteger } from '@bitonic/keys/internal';
import type { ParallelStrategy } from '@bitonic/parallel';
import { type RecordFormat, readStrategy } from '@bitonic/parallel/internal';
import { version } from '../../package.json';

/** A sort that the command line asks for. */
export interface SortRequest {
  readonly input: string;
  readonly output: string;
  /** Whether the file holds bare keys. `format` then describes records that are only a key. */
  readonly bare: boolean;
  readonly format: RecordFormat;
  readonly descending: boolean;
  readonly strategy: ParallelStrategy;
  readonly quiet: boolean;
}

const TYPES: readonly KeyType[] = KEY_TYPES.filter((type) => type !== 'f16' || 'Float16Array' in globalThis);

const HELP = `Usage: mpiexec -n RANKS bitonic-sort INPUT OUTPUT --type TYPE [options]

Sorts a binary file of little-endian keys, or of fixed-length records that each hold one.
Every rank must see both paths. OUTPUT may be INPUT, and is replaced only once it is complete.
Without a launcher it is a job of one rank.

  --type TYPE       the key: ${TYPES.join(', ')}
  --record BYTES    the length of a record; records move whole, and those with equal keys keep their order
  --offset BYTES    where in a record the key starts (default 0)
  --descending      largest key first; NaN is last either way
  --strategy NAME   for bare keys: auto (default), sample, or a bitonic sort such as smart or blocked
  --quiet           print only errors
  --help, --version

BITONIC_MPI_LIBRARY gives the path of the MPI library, if it is not found.`;

const OPTIONS = {
  type: { type: 'string' },
  record: { type: 'string' },
  offset: { type: 'string' },
  descending: { type: 'boolean' },
  strategy: { type: 'string' },
  quiet: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
} as const;

function parse(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    // Node's further sentences are advice for other programs.
    throw new TypeError(`${(error as Error).message.split(/\.\s/)[0]}. See --help.`);
  }
}

function readBytes(flag: string, text: string, least: number, most: number): number {
  return checkInteger(flag, /^\d+$/.test(text) ? Number(text) : text, least, most);
}

function readFormat(keyType: KeyType, record: string | undefined, offset: string | undefined): RecordFormat {
  const least = keyBytes(keyType);
  if (record === undefined && offset !== undefined)
    throw new TypeError('--offset needs --record, the length of a record.');
  const recordBytes = readBytes(`--record, for ${keyType} keys,`, record ?? `${least}`, least, 2 ** 32);
  const name = `--offset, for ${keyType} keys in ${recordBytes}-byte records,`;
  return { keyType, recordBytes, keyOffset: readBytes(name, offset ?? '0', 0, recordBytes - least) };
}

/** The sort that the arguments ask for, or the text that `--help` or `--version` prints. Throws on a mistake. */
export function readArguments(args: string[]): SortRequest | string {
  const { values, positionals } = parse(args);
  if (values.help) return HELP;
  if (values.version) return version;
  const [input, output] = positionals;
  if (positionals.length !== 2 || !input || !output || values.type === undefined) {
    throw new TypeError(`Give two files and the key's type: INPUT OUTPUT --type ${TYPES.join('|')}. See --help.`);
  }
  const format = readFormat(checkChoice('--type', values.type, TYPES), values.record, values.offset);
  const strategy = readStrategy(values.strategy);
  const bare = values.record === undefined;
  if (!bare && strategy !== 'auto' && strategy !== 'sample') {
    throw new TypeError(`--strategy ${strategy} sorts only bare keys. Leave it out with --record.`);
  }
  return {
    input,
    output,
    bare,
    format,
    strategy,
    descending: values.descending ?? false,
    quiet: values.quiet ?? false,
  };
}
