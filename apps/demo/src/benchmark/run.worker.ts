// The benchmark runs in a worker, so that the page stays alive and cancelling takes effect at once.
import { version } from '../../../../packages/sort/package.json';
import { describeAdapter, findAdapter, whyNoAdapter } from '../adapter.ts';
import { formatCount, messageOf } from '../ui/format.ts';
import type { Entrant } from './entrant.ts';
import { gpuEntrants, oneThreadEntrants, threadEntrants } from './entrants.ts';
import { measure } from './measure.ts';
import { type Backend, type BenchmarkSettings, nameOf, type Report, type Result, type Update } from './report.ts';

const send = (update: Update) => postMessage(update);

async function run(settings: BenchmarkSettings): Promise<void> {
  const unavailable: Report['unavailable'][number][] = [];
  const without = (backend: Backend) => (error: unknown) => {
    unavailable.push({ backend, reason: messageOf(error) });
    return [];
  };
  const adapter = await findAdapter();
  const entrants: Entrant[] = [
    ...(await oneThreadEntrants()),
    ...(await threadEntrants(settings.lineUp).catch(without('threads'))),
    ...(adapter
      ? await gpuEntrants(adapter, settings.lineUp).catch(without('webgpu'))
      : without('webgpu')(whyNoAdapter())),
  ];
  const heading = {
    version,
    date: new Date().toISOString(),
    userAgent: navigator.userAgent,
    cores: navigator.hardwareConcurrency,
    crossOriginIsolated,
    adapter: adapter && describeAdapter(adapter),
    settings,
    unavailable,
  };

  const { sizes } = settings;
  const results: Result[] = [];
  for (const [index, size] of sizes.entries()) {
    const onTurn = (entrant: Entrant, share: number) => {
      const doing = `${formatCount(size)} keys. ${nameOf(entrant, settings)}`;
      send({ kind: 'progress', fraction: (index + share) / sizes.length, doing });
    };
    results.push(...(await measure({ entrants, settings, size, previous: results.slice(-entrants.length), onTurn })));
    send({ kind: 'report', report: { ...heading, complete: index === sizes.length - 1, results } });
  }
}

// A reported error reaches the page as the worker's error event. A bare rejection would not.
addEventListener('message', ({ data }: MessageEvent<BenchmarkSettings>) => run(data).catch(reportError));
