// Each package's `prepack`. It copies what is to be published into the folder that `publishConfig.directory` names,
// with what only a published package has: the repository's address, and a README whose links need no checkout.
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { findRepository } from './repository.js';
import { runByPnpm } from './shell.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const directory = `packages/${basename(process.cwd())}`;
const stage = manifest.publishConfig.directory;
const repository = findRepository();

/** @param {string} reason */
function refuse(reason) {
  console.error(`Cannot pack ${manifest.name}: ${reason}. Run \`npm run tarballs\` at the top of the checkout.`);
  process.exit(1);
}

/**
 * Makes each relative link absolute. Without a repository to link to, it leaves the text and names the file.
 * @param {string} readme
 */
function detachLinks(readme) {
  const codeBlockOrLink = /^```[\s\S]*?^```|\[([^\]]*)\]\((?!\w+:|#)([^)\s]+)\)/gm;
  return readme.replace(codeBlockOrLink, (match, text, target) => {
    if (target === undefined) return match;
    const path = posix.join(directory, target);
    return repository?.files ? `[${text}](${repository.files}${path})` : `${text} (\`${path}\` in the repository)`;
  });
}

rmSync(stage, { recursive: true, force: true });
const missing = JSON.stringify(manifest.exports)
  .match(/\.\/dist\/[^"]+/g)
  ?.find((file) => !existsSync(file));
if (missing) refuse(`${missing} is not built`);
if (!runByPnpm()) refuse("only pnpm turns the workspace's dependencies into versions");

for (const entry of manifest.files) cpSync(entry, join(stage, entry), { recursive: true });
cpSync('../../LICENSE', join(stage, 'LICENSE'));
writeFileSync(join(stage, 'README.md'), detachLinks(readFileSync('README.md', 'utf8')));

const { scripts, devDependencies, publishConfig, ...published } = manifest;
if (repository) published.repository = { type: 'git', url: `git+${repository.url}.git`, directory };
writeFileSync(join(stage, 'package.json'), JSON.stringify(published, null, 2));
