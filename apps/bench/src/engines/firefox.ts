// Playwright drives only its own build of Firefox. So the system's opens a page on loopback, which posts the result back.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { json } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { testSeed } from '@bitonic/testkit';
import { build } from 'esbuild';

const TIMEOUT_MS = 600_000;

const PREFERENCES = {
  // Otherwise `performance.now()` counts whole milliseconds.
  'privacy.reduceTimerPrecision': false,
  'dom.max_script_run_time': 0,
  // No background traffic: no name is looked up, and no service starts.
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.normandy.enabled': false,
  'app.update.enabled': false,
  'browser.newtabpage.enabled': false,
  'browser.region.network.url': '',
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
};

const ISOLATION = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

function findFirefox(): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const paths = ['firefox-esr', 'firefox'].flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = paths.find((path) => existsSync(path));
  if (!found) throw new Error('Neither firefox-esr nor firefox is on the PATH; install firefox-esr.');
  return found;
}

/** A script that makes the call, and posts its result or its error to the page's server. */
async function bundleCall(module: URL, name: string, args: readonly unknown[]): Promise<Uint8Array> {
  const contents = `import { ${name} } from ${JSON.stringify(fileURLToPath(module))};
    ${name}(...${JSON.stringify(args)})
      .then((result) => ({ result }), (error) => ({ error: error + '\\n' + error.stack }))
      .then((reply) => fetch('/', { method: 'POST', body: JSON.stringify(reply) }));`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '/' },
    bundle: true,
    format: 'esm',
    write: false,
  });
  return outputFiles[0].contents;
}

/** Calls an async function that a module exports, on a page in Firefox. Arguments and result travel as JSON. */
export async function callInFirefox<Result>(
  module: URL,
  name: string,
  args: readonly unknown[],
  { isolated }: { readonly isolated: boolean },
): Promise<Result> {
  const [firefox, script] = [findFirefox(), await bundleCall(module, name, args)];
  const profile = await mkdtemp(join(tmpdir(), 'bitonic-firefox-'));
  const server = createServer(async (request, response) => {
    if (request.method === 'POST') server.emit('reply', await json(request));
    const isScript = request.url === '/call.js';
    response.writeHead(200, { 'Content-Type': isScript ? 'text/javascript' : 'text/html', ...(isolated && ISOLATION) });
    response.end(
      isScript ? script : '<!doctype html><meta charset="utf-8"><script type="module" src="/call.js"></script>',
    );
  });
  let browser: ChildProcess | undefined;
  try {
    const lines = Object.entries(PREFERENCES).map(([key, value]) => `user_pref("${key}", ${JSON.stringify(value)});`);
    await writeFile(join(profile, 'user.js'), lines.join('\n'));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const page = `http://127.0.0.1:${(server.address() as AddressInfo).port}/?seed=${testSeed()}`;
    const options = { stdio: 'ignore', timeout: TIMEOUT_MS, env: { ...process.env, HOME: profile } } as const;
    browser = spawn(firefox, ['--headless', '--no-remote', '--profile', profile, page], options);
    const ended = once(browser, 'exit').then(([status, signal]) => [{ error: `It ended with ${signal ?? status}.` }]);
    const [reply] = await Promise.race([once(server, 'reply'), ended]);
    if (reply.error) throw new Error(`Firefox failed. ${reply.error}`);
    return reply.result;
  } finally {
    if (browser?.kill()) await once(browser, 'exit');
    server.close().closeAllConnections();
    await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}
