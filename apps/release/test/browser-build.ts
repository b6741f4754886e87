// What must work on a page that has no bundler and no import map.
import { mkdtemp, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { withPage } from '@bitonic/testkit/node';
import { preview } from 'vite';
import { expect, onTestFinished, test } from 'vitest';

/** Serves a folder as a CDN does: on an origin of its own, to any page. */
async function serveElsewhere(root: string): Promise<string> {
  const server = await preview({
    configFile: false,
    logLevel: 'error',
    appType: 'mpa',
    root,
    build: { outDir: '.' },
    preview: { host: '127.0.0.1', port: 0, cors: true },
  });
  onTestFinished(() => server.close());
  return server.resolvedUrls.local[0];
}

/** @param folder Where the browser build is, from the project. */
export function testBrowserBuild(project: string, folder: string): void {
  test.for([
    ['its own origin', { csp: "script-src 'self' 'wasm-unsafe-eval'", webgpu: false }, ['threads']],
    [
      'another origin',
      { csp: "script-src 127.0.0.1:* 'wasm-unsafe-eval'; worker-src blob:", webgpu: false },
      ['threads'],
    ],
    ['another origin', { isolated: true }, ['threads', 'webgpu']],
  ])('one script imports the browser build from %s, on a page with %j', async ([origin, options, backends]) => {
    const base = origin === 'its own origin' ? `/${folder}/` : await serveElsewhere(join(project, folder));
    const site = await mkdtemp(join(project, 'page-'));
    const check = (await readFile(join(project, 'check.js'), 'utf8')).replace(/from '.*'/, `from '${base}bitonic.js'`);
    await writeFile(join(site, 'page.js'), `${check}\nglobalThis.check = check;`);
    await writeFile(join(site, 'index.html'), await readFile(join(project, 'index.html')));

    await withPage(project, { ...options, path: `${site.slice(project.length)}/` }, async (page) => {
      const [requests, workers] = [[], []];
      page.on('request', (request) => requests.push(request.url()));
      page.on('worker', (worker) => workers.push(worker));
      expect(await page.evaluate("check(['wasm'])")).toEqual(['sync', 'simd']);
      for (const backend of backends) {
        const before = requests.length;
        expect(await page.evaluate(`check(['${backend}'])`)).toEqual(['sync', backend]);
        expect(requests.length, `${backend} loads on demand`).toBeGreaterThan(before);
      }
      expect(workers).toHaveLength(2);
    });
  });
}
