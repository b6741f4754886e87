// Changesets versions only the members of the workspace. The root cannot be one, or turbo would run its scripts too.
import { readFileSync, writeFileSync } from 'node:fs';

/** Gives the root package the version that the published packages share. */
export function updateRootVersion() {
  const file = new URL('../package.json', import.meta.url);
  const { version } = JSON.parse(readFileSync(new URL('../packages/sort/package.json', import.meta.url), 'utf8'));
  writeFileSync(file, readFileSync(file, 'utf8').replace(/"version": ".*"/, `"version": "${version}"`));
}
