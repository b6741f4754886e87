import { spawnSync } from 'node:child_process';
import { run } from './shell.js';

/** The Debian packages that the tests need: browsers, software GPUs, both MPI families, a C compiler and word lists. */
const NEEDED = [
  'chromium',
  'chromium-common',
  'firefox-esr',
  'mesa-vulkan-drivers',
  'libvulkan1',
  'mpich',
  'openmpi-bin',
  'gcc',
  'wamerican-insane',
  'wngerman',
];

/** Installs what is missing when run as root. Otherwise prints the command to run and exits. */
export function ensureSystemPackages() {
  const query = spawnSync('dpkg', ['--get-selections', ...NEEDED], { encoding: 'utf8' });
  if (query.error) {
    console.warn(`This is not a Debian system. The tests need its equivalents of: ${NEEDED.join(', ')}.`);
    return;
  }
  const missing = NEEDED.filter((name) => !new RegExp(`^${name}(:\\w+)?\\s+(install|hold)$`, 'm').test(query.stdout));
  if (missing.length === 0) return;

  const install = ['install', '-y', '--no-install-recommends', ...missing];
  if (process.getuid?.() !== 0) {
    console.error('The tests need system packages. Run this, then run the tests again:\n');
    console.error(`  sudo apt-get update && sudo apt-get ${install.join(' ')}\n`);
    process.exit(1);
  }
  run('apt-get', ['update', '-qq']);
  run('apt-get', ['-qq', ...install], { env: { DEBIAN_FRONTEND: 'noninteractive' } });
}
