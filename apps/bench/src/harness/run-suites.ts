// What the `bench` and `soak` commands share: choosing suites, running each in a process of its own, and reporting.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { accessSync, constants, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { testSeed } from '@bitonic/testkit';
import { refuse } from './command-line.ts';
import { describeMachine, formatReport, formatTable } from './report.ts';
import type { Settings, Suite, Table } from './suite.ts';

/** Tells a forked copy of the program which suite is its own. */
const SUITE_VARIABLE = 'BITONIC_SUITE';

export interface Request extends Settings {
  /** The root script, for the report. */
  readonly script: string;
  /** Suites and groups. None means all. */
  readonly names: readonly string[];
  readonly list?: boolean;
  readonly json?: string;
}

/** Runs what was asked for. A suite that fails sets the exit status. */
export async function runSuites(suites: readonly Suite[], request: Request): Promise<void> {
  const { script, names, list, json, ...settings } = request;
  const own = suites.find(({ name }) => name === process.env[SUITE_VARIABLE]);
  if (own && process.send) {
    const tables = await own.run(settings);
    await new Promise((sent) => process.send?.(tables, sent));
    process.exit(0);
  }
  const chosen = choose(suites, names);
  if (list) {
    const rows = chosen.map(({ name, groups, summary }) => [name, groups.join(', '), summary]);
    console.log(formatTable({ id: 'suites', title: 'Suites', columns: ['Name', 'Groups', 'Measures'], rows }));
    return;
  }
  const file = json === undefined ? undefined : writablePath(json);
  const command = [`npm run ${script} --`, ...process.argv.slice(2).filter((word) => word !== '--')].join(' ');

  console.log(
    Object.entries(describeMachine())
      .map(([name, value]) => `${name}: ${value}`)
      .join(', '),
  );
  if (settings.quick) console.log('This is a quick run: it checks results, but its figures mean little.');
  const tables: Table[] = [];
  for (const [index, suite] of chosen.entries()) {
    console.warn(`[${index + 1}/${chosen.length}] ${suite.name}`);
    try {
      // A lone suite stays in this process, where a profiler can see it.
      const made = await (chosen.length === 1 && !suite.env ? suite.run(settings) : runApart(suite));
      for (const table of made.filter(({ rows }) => rows.length > 0)) {
        console.log(formatTable(table));
        tables.push(table);
      }
    } catch (error) {
      console.error(`The suite '${suite.name}' failed.`, error);
      process.exitCode = 1;
    }
    if (file) writeFileSync(file, formatReport(command, tables));
  }
  if (tables.length === 0 && !process.exitCode) refuse(`No race's label matches --only '${settings.only}'.`);
}

function choose(suites: readonly Suite[], names: readonly string[]): readonly Suite[] {
  const namesOf = ({ name, groups }: Suite) => [name, ...groups];
  const known = new Set(suites.flatMap(namesOf));
  const unknown = names.find((name) => !known.has(name));
  if (unknown !== undefined) refuse(`Unknown suite '${unknown}'; use ${[...known].join(', ')}.`);
  return suites.filter((suite) => names.length === 0 || namesOf(suite).some((name) => names.includes(name)));
}

function writablePath(path: string): string {
  const file = resolve(process.env.INIT_CWD ?? '.', path);
  try {
    accessSync(dirname(file), constants.W_OK);
  } catch {
    refuse(`--json needs a file in a folder that can be written; got '${file}'.`);
  }
  return file;
}

/** In a new process, no suite inherits another's heap, threads or compiled code. */
async function runApart(suite: Suite): Promise<Table[]> {
  const env = { ...process.env, ...suite.env, [SUITE_VARIABLE]: suite.name, BITONIC_SEED: String(testSeed()) };
  const child = fork(process.argv[1], process.argv.slice(2), { env });
  let tables: Table[] | undefined;
  child.on('message', (message: Table[]) => {
    tables = message;
  });
  const [status, signal] = await once(child, 'close');
  if (!tables) throw new Error(`Its process ended with ${signal ?? `status ${status}`}.`);
  return tables;
}
