import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Published, publishedPackages, ROOT } from '@bitonic/release/packages';

export const DOCS = join(ROOT, 'docs');

/** The written pages, as paths from docs/. */
export function manualPages(): string[] {
  const inside = (folder: string) => readdirSync(join(DOCS, folder)).map((name) => `${folder}${name}`);
  return [...inside(''), ...inside('recipes/')].filter((name) => name.endsWith('.md'));
}

/** The published packages, with the one that most users install first. */
export function documentedPackages(): Published[] {
  const isMain = ({ name }: Published) => Number(name === '@bitonic/sort');
  return publishedPackages().sort((a, b) => isMain(b) - isMain(a));
}

export function readPage(page: string): string {
  return readFileSync(join(DOCS, page), 'utf8');
}
