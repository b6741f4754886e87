// Makes the root package, `bitonic`, which is what a git URL installs: the built packages side by side in dist/.
// They are copied and not bundled again, so that their chunks, types and worker script stay as they were tested.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

/**
 * The folders under packages/ that the root's `exports` name.
 * @param {string} [under] Only those that are exported from this folder of the root package.
 */
export function exportedFolders(under = 'dist') {
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const targets = JSON.stringify(manifest.exports).matchAll(new RegExp(`\\./${under}/(\\w+)/index\\.js`, 'g'));
  return [...new Set(Array.from(targets, ([, folder]) => folder))];
}

/** The packages that reach the kernels. Their imports are relative here, so workerd needs a copy of each. */
const workerdFolders = exportedFolders('dist/workerd');

/**
 * Replaces each import of a package with the path of its copy.
 * @param {string} code A built module or declaration file.
 * @param {string} path Where that file is in dist/.
 */
function linkSiblings(code, path) {
  const imports = /(^(?:import|export)\b[^\n"]*|\b(?:import|require)\()"@bitonic\/(\w+)(?:\/(\w+))?"/gm;
  const extension = /\.c[jt]s$/.test(path) ? 'cjs' : 'js';
  return code.replace(imports, (_, before, folder, entry = 'index') => {
    const copy = path.startsWith('workerd/') && workerdFolders.includes(folder) ? `workerd/${folder}` : folder;
    return `${before}"${posix.relative(posix.dirname(path), copy)}/${entry}.${extension}"`;
  });
}

/** @param {string} [dist] The folder to fill. */
export function assemble(dist = join(root, 'dist')) {
  const built = (/** @type {string} */ folder) => join(root, 'packages', folder, 'dist');
  const kernelsForWorkerd = join(built('wasm'), 'workerd');
  rmSync(dist, { recursive: true, force: true });
  for (const folder of exportedFolders()) {
    cpSync(built(folder), join(dist, folder), { recursive: true, filter: (path) => path !== kernelsForWorkerd });
  }
  for (const folder of workerdFolders) {
    cpSync(folder === 'wasm' ? kernelsForWorkerd : built(folder), join(dist, 'workerd', folder), {
      recursive: true,
      filter: (path) => !/(\.cjs|\.d\.c?ts|[\\/]browser)$/.test(path),
    });
  }
  for (const path of readdirSync(dist, { recursive: true, encoding: 'utf8' })) {
    if (!/\.c?[jt]s$/.test(path)) continue;
    const file = join(dist, path);
    writeFileSync(file, linkSiblings(readFileSync(file, 'utf8'), path.replaceAll(sep, '/')));
  }
}
