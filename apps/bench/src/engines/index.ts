// The headline races in five JavaScript engines, one after another.
import { callInChromium, callInDeno } from '@bitonic/testkit/node';
import { FRAME_MATCHES } from '../cpu/frames.ts';
import { standardLength } from '../cpu/workload.ts';
import { type Settings, type Suite, sizeLabel, type Table, wants } from '../harness/index.ts';
import { callInBun } from './bun.ts';
import { callInFirefox } from './firefox.ts';
import { ENTRIES, type EngineReport, labelOf } from './plan.ts';
import { raceEntries } from './races.ts';

interface Engine {
  readonly name: string;
  /** Isolation changes only how workers get their keys, so an isolated page runs only the sorter's races. */
  readonly isolated?: boolean;
  run(...args: Parameters<typeof raceEntries>): Promise<EngineReport>;
}

type Result = Engine & EngineReport;

const RACES = [new URL('./races.ts', import.meta.url), 'raceEntries'] as const;

const ENGINES: readonly Engine[] = [
  { name: 'Node', run: raceEntries },
  ...[false, true].map(
    (isolated): Engine => ({
      name: isolated ? 'Chromium, isolated' : 'Chromium',
      isolated,
      run: (...args) => callInChromium(...RACES, args, { isolated, webgpu: false }),
    }),
  ),
  ...[false, true].map(
    (isolated): Engine => ({
      name: isolated ? 'Firefox, isolated' : 'Firefox',
      isolated,
      run: (...args) => callInFirefox(...RACES, args, { isolated }),
    }),
  ),
  { name: 'Bun', run: (...args) => callInBun(...RACES, args) },
  { name: 'Deno', run: (...args) => callInDeno(...RACES, args, { showErrors: true }) },
];

function builtInTable(results: readonly Result[], size: string): Table {
  const engines = results.filter(({ isolated }) => !isolated);
  const rows = ENTRIES.filter(({ onSorter }) => !onSorter).flatMap(({ call, type }) => {
    const ratios = engines.map(({ outcomes }) => {
      const found = outcomes.find((outcome) => !outcome.onSorter && outcome.call === call && outcome.type === type);
      return found ? found.rival / found.ours : null;
    });
    return ratios.some((ratio) => ratio !== null) ? [[`${call} ${type}`, ...ratios]] : [];
  });
  return {
    id: 'engines',
    title: `Times as fast as each engine's built-in sort, on ${size} random keys`,
    note:
      'The built-in argsort sorts indices with a comparator. An engine without Float16Array has no f16 figure. ' +
      `${engines.map(({ name, version }) => `${name} ${version}`).join(', ')}.`,
    columns: ['Call', ...engines.map(({ name }) => `${name} (×)`)],
    rows,
  };
}

function sorterTable(results: readonly Result[], size: string): Table {
  const rows = results.flatMap(({ name, outcomes }) =>
    outcomes
      .filter(({ onSorter }) => onSorter)
      .map(({ call, backend = null, rival, first = null, ours }) => [
        name,
        call,
        backend,
        rival,
        first,
        ours,
        ours / rival,
      ]),
  );
  return {
    id: 'engines-sorter',
    title: `A default sorter against the plain call, on ${size} random f32 keys`,
    note:
      "'auto' uses workers to keep the calling thread free, not for speed. A sorter's first call starts them. " +
      'A page that is not cross-origin isolated has no shared memory, so its keys travel by transfer.',
    columns: [
      'Engine',
      'Call',
      'Back end',
      'Plain (ms)',
      'First call (ms)',
      'Later calls (ms)',
      'Later over plain (×)',
    ],
    rows,
  };
}

function framesTable(results: readonly Result[]): Table {
  const engines = results.filter(({ isolated }) => !isolated);
  const raced = FRAME_MATCHES.filter(({ work }) => engines.some(({ frames }) => work in frames));
  return {
    id: 'engines-frames',
    title: 'Frames and batches: times as fast as a plain JavaScript loop in each engine',
    note: 'The rivals are those of the frames suite. Engines differ most in how well they compile those loops.',
    columns: ['Work', ...engines.map(({ name }) => `${name} (×)`)],
    rows: raced.map(({ work }) => [work, ...engines.map(({ frames }) => frames[work] ?? null)]),
  };
}

async function run(settings: Settings): Promise<Table[]> {
  const results: Result[] = [];
  // A quick run starts each browser once.
  for (const engine of ENGINES.filter(({ isolated }) => !(isolated && settings.quick))) {
    const { name, isolated } = engine;
    const entries = ENTRIES.filter((entry) => (entry.onSorter || !isolated) && wants(settings, labelOf(name, entry)));
    const works = FRAME_MATCHES.map(({ work }) => work).filter(
      (work) => !isolated && wants(settings, `${name} ${work}`),
    );
    if (entries.length + works.length === 0) continue;
    results.push({ ...engine, ...(await engine.run(settings, name, entries, works)) });
  }
  const size = sizeLabel(standardLength(settings));
  return [builtInTable(results, size), sorterTable(results, size), framesTable(results)];
}

export const engines: Suite = {
  name: 'engines',
  groups: [],
  summary: 'sort, argsort, frames and a default sorter in Node, Chromium, Firefox, Bun and Deno',
  run,
};
