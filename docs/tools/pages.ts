import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '@bitonic/release/packages';

export const DOCS = join(ROOT, 'docs');

/** The written pages, as paths from docs/. */
export function manualPages(): string[] {
  const inside = (folder: string) => readdirSync(join(DOCS, folder)).map((name) => `${folder}${name}`);
  return [...inside(''), ...inside('recipes/')].filter((name) => name.endsWith('.md'));
}

export function readPage(page: string): string {
  return readFileSync(join(DOCS, page), 'utf8');
}
