import { spawnSync } from 'node:child_process';

/**
 * Runs a command on this terminal, and ends this process with its status if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {object} [options]
 * @param {Record<string, string>} [options.env] Variables to add.
 * @param {boolean} [options.quiet] Shows the command's standard output only if it fails.
 */
export function run(command, args, { env = {}, quiet = false } = {}) {
  const { status, error, stdout } = spawnSync(command, args, {
    stdio: ['inherit', quiet ? 'pipe' : 'inherit', 'inherit'],
    env: { ...process.env, ...env },
    shell: process.platform === 'win32', // npx and pnpm are batch files there
  });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status === 0) return;
  if (stdout) console.error(String(stdout));
  process.exit(status ?? 1);
}

/** Whether pnpm, and not npm, started the script that is running. */
export function runByPnpm() {
  const { npm_config_user_agent: agent = '', npm_execpath: program = '' } = process.env;
  // npm keeps the agent of a pnpm script that started it.
  return agent.startsWith('pnpm/') && !program.endsWith('npm-cli.js');
}
