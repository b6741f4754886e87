import { existsSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import type { BrowserContextOptions, Page } from 'playwright-core';
import { testSeed } from '../random.ts';
import { QUICK_COMPILE_FLAG } from './dawn.ts';
import { pathOf } from './process.ts';

/** How a page is served and shown. */
export interface PageOptions {
  /** Sends the two headers that make the page cross-origin isolated. Default `false`. */
  readonly isolated?: boolean;
  /** A Content-Security-Policy header. */
  readonly csp?: string;
  /** Gives the page WebGPU on SwiftShader. Default `true`; without it there is no adapter. */
  readonly webgpu?: boolean;
  /** The path to open. Default '/'. */
  readonly path?: string;
  /** Playwright's options, such as `viewport` and `colorScheme`. */
  readonly context?: BrowserContextOptions;
  /** Console errors that the test provokes on purpose. */
  readonly expectedErrors?: RegExp;
}

const WEBGPU_FLAGS = [
  '--enable-unsafe-webgpu',
  '--use-webgpu-adapter=swiftshader',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  `--${QUICK_COMPILE_FLAG}`,
];

/**
 * Serves a folder on loopback, opens it in Chromium, runs `use`, and closes everything.
 * Rejects if the page logs an error or throws one.
 */
export async function withPage<Result>(
  folder: string | URL,
  options: PageOptions,
  use: (page: Page) => Promise<Result>,
): Promise<Result> {
  const [{ chromium }, { preview }] = await Promise.all([import('playwright-core'), import('vite')]);
  const executablePath = findChromium();
  const server = await preview({
    configFile: false,
    logLevel: 'error',
    appType: 'mpa',
    root: pathOf(folder),
    build: { outDir: '.' },
    preview: { host: '127.0.0.1', port: 0, headers: headersFor(options) },
  });
  try {
    const args = ['--disable-background-networking', ...(options.webgpu === false ? [] : WEBGPU_FLAGS)];
    const browser = await chromium.launch({ executablePath, args });
    try {
      const page = await browser.newPage(options.context);
      page.setDefaultTimeout(120_000);
      const errors = collectErrors(page, options.expectedErrors);
      await page.goto(new URL(options.path ?? '/', server.resolvedUrls?.local[0]).href);
      const result = await use(page).catch((cause) => {
        throw errors.length === 0 ? cause : new Error(`${cause}\nThe page logged:\n${errors.join('\n')}`, { cause });
      });
      if (errors.length > 0) throw new Error(`The page logged errors:\n${errors.join('\n')}`);
      return result;
    } finally {
      await browser.close();
    }
  } finally {
    await server.close();
  }
}

/** Bundles a module with stock Vite and calls a function that it exports, on a page of {@link withPage}. */
export async function callInChromium<Result>(
  module: string | URL,
  name: string,
  args: readonly unknown[] = [],
  options: PageOptions = {},
): Promise<Result> {
  const { build } = await import('vite');
  const outDir = await mkdtemp(join(tmpdir(), 'bitonic-page-'));
  try {
    const input = pathOf(module);
    const output = { entryFileNames: 'module.js' };
    await build({
      configFile: false,
      logLevel: 'error',
      root: dirname(input),
      build: { outDir, minify: false, rolldownOptions: { input, output, preserveEntrySignatures: 'strict' } },
    });
    await writeFile(join(outDir, 'index.html'), '<!doctype html><meta charset="utf-8"><title>Test</title>');
    const call = `import('/module.js').then((module) => module[${JSON.stringify(name)}](...${JSON.stringify(args)}))`;
    return await withPage(outDir, { path: `/?seed=${testSeed()}`, ...options }, (page) => page.evaluate<Result>(call));
  } finally {
    await rm(outDir, { recursive: true, force: true });
  }
}

function findChromium(): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
  if (!found) throw new Error(`None of ${names.join(', ')} is on the PATH; install chromium.`);
  return found;
}

function headersFor({ isolated, csp }: PageOptions): Record<string, string> {
  return {
    ...(isolated && { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' }),
    ...(csp && { 'Content-Security-Policy': csp }),
  };
}

function collectErrors(page: Page, expected: RegExp | undefined): string[] {
  const errors: string[] = [];
  const note = (text: string) => expected?.test(text) || errors.push(text);
  page.on('pageerror', (error) => note(String(error)));
  page.on('console', (message) => {
    const { url } = message.location();
    if (message.type() === 'error' && !url.endsWith('/favicon.ico')) note(`${message.text()} (${url})`);
  });
  return errors;
}
