// The root scripts. Each does its own set-up, so it works in a fresh clone with only Node and npm.
import { readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { assemble, exportedFolders } from './assemble.js';
import { updateRootVersion } from './root-version.js';
import { run, runByPnpm } from './shell.js';
import { ensureSystemPackages } from './system-packages.js';

const [task, ...args] = process.argv.slice(2);

/** @param {string[]} filters The packages to install for; none means all. */
function install(...filters) {
  const only = filters.length > 0 ? ['bitonic', ...filters].map((name) => `--filter=${name}...`) : [];
  const flags = ['--frozen-lockfile', '--prod=false', '--loglevel=error', '--config.confirmModulesPurge=false'];
  run('pnpm', ['install', ...flags, ...only]);
}

/** @param {string[]} words */
function turbo(...words) {
  run('turbo', ['run', ...words], { env: { TURBO_TELEMETRY_DISABLED: '1' } });
}

/**
 * Builds an app with what it uses, then runs one of its scripts.
 * @param {string} app
 * @param {string} script
 * @param {string} [scope] '^...' builds only what the app uses.
 */
function launch(app, script, scope = '') {
  install(app);
  turbo('build', `--filter=${app}${scope}`, '--output-logs=errors-only');
  run('pnpm', ['--silent', `--filter=${app}`, 'run', script, ...args]);
}

/** Builds the packages that are published, and returns the filters that name them. */
function buildPublished() {
  const packages = exportedFolders().map((folder) => `@bitonic/${folder}`);
  const filters = packages.map((name) => `--filter=${name}`);
  install(...packages);
  turbo('build', ...filters, '--output-logs=errors-only');
  return filters;
}

/** @type {Record<string, () => void>} */
const tasks = {
  start: () => launch('@bitonic/bench', 'start'),
  bench: () => launch('@bitonic/bench', 'bench'),
  soak: () => launch('@bitonic/bench', 'soak'),
  demo: () => launch('@bitonic/demo', 'dev'),
  docs: () => launch('@bitonic/docs', 'preview'),
  'docs:refresh': () => launch('@bitonic/docs', 'refresh', '^...'),
  prepack() {
    buildPublished();
    assemble();
  },
  tarballs() {
    const filters = buildPublished();
    const folder = resolve('tarballs');
    rmSync(folder, { recursive: true, force: true });
    run('pnpm', [...filters, 'pack', '--pack-destination', folder], { quiet: true });
    console.log(`Packed ${filters.length} packages into ${folder}.`);
  },
  build() {
    install();
    turbo('build', ...args);
  },
  test() {
    ensureSystemPackages();
    install();
    turbo('build', '--output-logs=errors-only', ...args);
    // Browsers, GPUs and ranks run beside the tests, so more than two packages at once only queue for cores.
    turbo('test', '--concurrency=2', '--continue', '--output-logs=new-only', ...args);
  },
  'test:git'() {
    ensureSystemPackages();
    launch('@bitonic/release', 'test:git');
  },
  changeset() {
    if (args[0] === 'publish') buildPublished();
    else install('bitonic');
    run('changeset', args);
    updateRootVersion();
  },
  format() {
    install('bitonic');
    run('biome', ['check', '--write', ...args]);
  },
  lint() {
    install();
    run('biome', ['check', '--error-on-warnings', ...args]);
  },
  typecheck() {
    install();
    run('tsc', []);
    turbo('typecheck', '--output-logs=errors-only', ...args);
  },
};

if (runByPnpm()) {
  tasks[task]();
} else {
  const { packageManager } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
  run('npx', ['--yes', packageManager, '--silent', 'run', task, ...args]);
}
