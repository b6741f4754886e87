import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

/**
 * The links of a built site that lead to no file, or to no heading in it. VitePress checks neither headings nor its
 * own menus.
 */
export function deadLinks(site: string): string[] {
  const pages = new Map(
    readdirSync(site, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.html'))
      .map((name) => [join(site, name), readFileSync(join(site, name), 'utf8')]),
  );
  const dead = new Set<string>();
  for (const [page, html] of pages) {
    for (const [, link] of html.matchAll(/<(?:a|img)\b[^>]*? (?:href|src)="([^"]*)"/g)) {
      if (/^[a-z]+:/.test(link)) continue;
      const url = link.startsWith('/') ? new URL(pathToFileURL(site) + link) : new URL(link, pathToFileURL(page));
      const file = fileURLToPath(url).replace(/[\\/]$/, '$&index.html');
      // The demo's routes start with '#/'.
      const id = url.hash.startsWith('#/') ? '' : decodeURIComponent(url.hash.slice(1));
      const found = id ? pages.get(file)?.includes(` id="${id}"`) : existsSync(file);
      if (!found) dead.add(`${page.slice(site.length + 1)}: ${link}`);
    }
  }
  return [...dead];
}
