import { type ParseArgsConfig, parseArgs } from 'node:util';

/** Ends the program over a mistake on the command line. */
export function refuse(message: string): never {
  console.error(`${message}\nRun with --help to see the options.`);
  process.exit(2);
}

/** Parses the command line. It prints `usage` and exits on `--help`. */
export function readCommandLine<const Options extends ParseArgsConfig['options']>(usage: string, options: Options) {
  const args = process.argv.slice(2).filter((word) => word !== '--');
  if (args.includes('--help') || args.includes('-h')) {
    console.log(usage);
    process.exit(0);
  }
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    return refuse((error as Error).message);
  }
}

/** The value of an option that takes a whole number above 0. */
export function readCount(name: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  return /^[1-9]\d*$/.test(text) ? Number(text) : refuse(`--${name} must be a whole number above 0; got '${text}'.`);
}
