// Makes the root package, `bitonic`, which is what a git URL installs: the built packages side by side in dist/.
// They are copied and not bundled again, so that their chunks, types and worker script stay as they were tested.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { sep } from 'node:path';

const root = new URL('..', import.meta.url);

/** The folders under packages/ that the root's `exports` name. */
export function exportedFolders() {
  const manifest = JSON.parse(readFileSync(new URL('package.json', root), 'utf8'));
  const targets = JSON.stringify(manifest.exports).matchAll(/\.\/dist\/(\w+)\//g);
  return [...new Set(Array.from(targets, ([, folder]) => folder))];
}

/**
 * @param {string} code A built module or declaration file.
 * @param {string} dist The way from that file to dist/.
 */
function linkSiblings(code, dist) {
  const imports = /(^(?:import|export)\b[^\n"]*|\bimport\()"@bitonic\/(\w+)(?:\/(\w+))?"/gm;
  return code.replace(imports, (_, before, folder, entry = 'index') => `${before}"${dist}${folder}/${entry}.js"`);
}

export function assemble() {
  const dist = new URL('dist/', root);
  rmSync(dist, { recursive: true, force: true });
  for (const folder of exportedFolders()) {
    cpSync(new URL(`packages/${folder}/dist`, root), new URL(folder, dist), { recursive: true });
  }
  for (const path of readdirSync(dist, { recursive: true, encoding: 'utf8' }).filter((name) => /\.[jt]s$/.test(name))) {
    const file = new URL(path, dist);
    writeFileSync(file, linkSiblings(readFileSync(file, 'utf8'), '../'.repeat(path.split(sep).length - 1)));
  }
}
