import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/** What an import adds to an application, in minified and gzipped bytes. */
export interface Size {
  /** What loads with the application. */
  readonly atOnce: number;
  /** The chunks behind `import()`. */
  readonly onDemand: number;
}

/** The most that importing only `sort` may cost, WebAssembly included. */
export const SORT_BUDGET = 40_000;

/** The specifier of the build for pages with no bundler. */
export const BROWSER_BUILD = '../../packages/sort/dist/browser/bitonic.js';

/**
 * Bundles `export <names> from '<specifier>'` as an application would.
 * @param names Such as '*' or '{ sort }'.
 */
export async function measure(specifier: string, names: string): Promise<Size> {
  const folder = fileURLToPath(new URL('..', import.meta.url));
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export ${names} from '${specifier}';`, resolveDir: folder },
    absWorkingDir: folder,
    bundle: true,
    minify: true,
    format: 'esm',
    splitting: true,
    external: ['node:*', 'koffi'],
    outdir: 'out',
    write: false,
    metafile: true,
    logLevel: 'error',
  });
  const bytes = (chunks: Iterable<string>) =>
    [...chunks].reduce((sum, chunk) => {
      const [file] = outputFiles.filter(({ path }) => path.replaceAll('\\', '/').endsWith(chunk));
      return sum + gzipSync(file.contents).length;
    }, 0);
  // esbuild also writes chunks for `import()` calls that it has shaken out, so count only what can be reached.
  function reachable(kinds: readonly string[]): Set<string> {
    const chunks = new Set(['out/stdin.js']);
    for (const chunk of chunks) {
      for (const { path, kind, external } of metafile.outputs[chunk].imports) {
        if (!external && kinds.includes(kind)) chunks.add(path);
      }
    }
    return chunks;
  }
  const atOnce = bytes(reachable(['import-statement']));
  return { atOnce, onDemand: bytes(reachable(['import-statement', 'dynamic-import'])) - atOnce };
}
