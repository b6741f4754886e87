import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '@bitonic/release/packages';
import { manualPages } from '../tools/pages.ts';

/** The folders of the workspace's packages, but for docs/, as paths from the root. */
export const workspaces = ['packages', 'apps'].flatMap((parent) =>
  readdirSync(join(ROOT, parent)).map((name) => `${parent}/${name}`),
);

/** Every page and README, as paths from the root. */
export const markdownFiles = [
  ...manualPages().map((page) => `docs/${page}`),
  ...['README.md', ...workspaces.map((folder) => `${folder}/README.md`)].filter((file) => existsSync(join(ROOT, file))),
];

export const read = (file: string) => readFileSync(join(ROOT, file), 'utf8');

export function blocksOf(file: string) {
  const text = read(file);
  return Array.from(
    text.matchAll(/^( *)```(.*)\n([\s\S]*?)^ *```/gm),
    ({ 1: indent, 2: language, 3: code, index }) => ({
      place: `${file}:${text.slice(0, index).split('\n').length}`,
      indent,
      language,
      code,
    }),
  );
}
