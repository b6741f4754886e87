// The root scripts. Each does its own set-up, so it works in a fresh clone with only Node and npm.
import { readFileSync } from 'node:fs';
import { run } from './shell.js';
import { ensureSystemPackages } from './system-packages.js';

const [task, ...args] = process.argv.slice(2);

/** @param {string[]} filters The packages to install for; none means all. */
function install(...filters) {
  const only = filters.length > 0 ? ['bitonic', ...filters].map((name) => `--filter=${name}...`) : [];
  run('pnpm', ['install', '--frozen-lockfile', '--loglevel=error', '--config.confirmModulesPurge=false', ...only]);
}

/** @param {string[]} words */
function turbo(...words) {
  run('turbo', ['run', ...words], { TURBO_TELEMETRY_DISABLED: '1' });
}

/**
 * Builds an app with what it uses, then runs one of its scripts.
 * @param {string} app
 * @param {string} script
 */
function launch(app, script) {
  install(app);
  turbo('build', `--filter=${app}`, '--output-logs=errors-only');
  run('pnpm', ['--silent', `--filter=${app}`, 'run', script, ...args]);
}

/** @type {Record<string, () => void>} */
const tasks = {
  start: () => launch('@bitonic/bench', 'start'),
  bench: () => launch('@bitonic/bench', 'bench'),
  soak: () => launch('@bitonic/bench', 'soak'),
  demo: () => launch('@bitonic/demo', 'dev'),
  build() {
    install();
    turbo('build', ...args);
  },
  test() {
    ensureSystemPackages();
    install();
    turbo('build', '--output-logs=errors-only', ...args);
    // One package at a time: each already keeps every core busy.
    turbo('test', '--concurrency=1', '--output-logs=new-only', ...args);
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

if (process.env.npm_config_user_agent?.startsWith('pnpm/')) {
  tasks[task]();
} else {
  const { packageManager } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
  run('npx', ['--yes', packageManager, '--silent', 'run', task, ...args]);
}
