import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The checkout. */
export const ROOT: string = fileURLToPath(new URL('../../..', import.meta.url));

/** A package that goes to the registry. */
export interface Published {
  readonly name: string;
  readonly version: string;
  readonly description: string;
  readonly folder: string;
}

/** Every package under packages/ that is not private, by name. */
export function publishedPackages(): Published[] {
  return readdirSync(join(ROOT, 'packages'))
    .map((name) => join(ROOT, 'packages', name))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({ ...JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')), folder }))
    .filter((manifest) => !manifest.private);
}
