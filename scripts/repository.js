// The repository's public address is written nowhere in the source. It is taken from wherever the checkout came from.
import { spawnSync } from 'node:child_process';

/**
 * @typedef {object} Repository
 * @property {string} url Its web address, with no `.git` and no credentials.
 * @property {string} [files] The address that a file's path follows, on the hosts where that is known.
 */

/** These hosts show a file at `<repository>/blob/<commit>/<path>`. */
const BLOB_HOSTS = ['github.com', 'gitlab.com'];

/**
 * Reads a git remote: an HTTPS or SSH URL, or SSH's short form `user@host:path`.
 * @param {string} remote
 * @returns {Repository | undefined} Undefined for a path, a `file:` URL, an IP address or a host with no public name.
 */
export function parseRemote(remote) {
  const address = remote.replace(/^([\w.-]+@)?([\w.-]+):(?!\/\/)\/?/, 'ssh://$2/');
  if (!/^(https|ssh|git):\/\//.test(address) || !URL.canParse(address)) return undefined;
  const { protocol, host, hostname, pathname } = new URL(address);
  const path = pathname.replace(/(\.git)?\/*$/, '');
  if (!path || !/\.[a-z]{2,}$/i.test(hostname) || /\.(localhost|local|internal)$/i.test(hostname)) return undefined;
  const url = `https://${protocol === 'https:' ? host : hostname}${path}`;
  return BLOB_HOSTS.includes(hostname) ? { url, files: `${url}/blob/HEAD/` } : { url };
}

/**
 * The repository of the GitHub workflow that is running, or else of the remote `origin`.
 * @param {string | URL} [checkout]
 * @returns {Repository | undefined}
 */
export function findRepository(checkout = new URL('..', import.meta.url)) {
  const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: name, GITHUB_SHA: commit = 'HEAD' } = process.env;
  if (server && name) return { url: `${server}/${name}`, files: `${server}/${name}/blob/${commit}/` };
  // With the folder named, git does not go on to a repository that merely contains the checkout.
  const git = spawnSync('git', ['--git-dir=.git', 'config', 'remote.origin.url'], { cwd: checkout, encoding: 'utf8' });
  return git.status === 0 ? parseRemote(git.stdout.trim()) : undefined;
}
