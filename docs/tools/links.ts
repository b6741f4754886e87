import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';

/**
 * The links of a built site that lead out of `base`, to no file, or to no heading in it. VitePress checks neither
 * headings, nor links written as HTML, nor its own menus.
 */
export function deadLinks(site: string, base = '/'): string[] {
  const pages = new Map(
    readdirSync(site, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.html'))
      .map((name) => [join(site, name), readFileSync(join(site, name), 'utf8')]),
  );
  const dead = new Set<string>();
  for (const [page, html] of pages) {
    const name = relative(site, page).replaceAll('\\', '/');
    for (const [, link] of html.matchAll(/<(?:a|img|link|script)\b[^>]*? (?:href|src)="([^"]*)"/g)) {
      if (/^[a-z]+:/.test(link)) continue;
      const url = new URL(link, `http://site.invalid${base}${name}`);
      const file = join(site, decodeURIComponent(url.pathname.replace(/\/$/, '/index.html').slice(base.length)));
      // The demo's routes start with '#/'.
      const id = url.hash.startsWith('#/') ? '' : decodeURIComponent(url.hash.slice(1));
      const found = id ? pages.get(file)?.includes(` id="${id}"`) : existsSync(file);
      if (!found || !url.pathname.startsWith(base)) dead.add(`${name}: ${link}`);
    }
  }
  return [...dead];
}
