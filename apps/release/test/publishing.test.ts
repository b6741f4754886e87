// The scripts that make a tarball, run on a small checkout of their own.
import { readdirSync, readFileSync } from 'node:fs';
import { cp, mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runProgram } from '@bitonic/testkit/node';
import { describe, expect, onTestFinished, test } from 'vitest';
import { parseRemote } from '../../../scripts/repository.js';
import { ROOT } from '../src/packages.ts';
import { readPacked } from './tarball.ts';

const OUTSIDE_WORKFLOWS = { GITHUB_SERVER_URL: '', GITHUB_REPOSITORY: '' };
const README = 'See [the order](../../docs/order.md#nan), [below](#use) and [a page](https://example.com/a).\n';

/** A checkout that holds only @bitonic/keys, whose origin is `remote`. */
async function createCheckout({ built = true, remote = ROOT }) {
  const checkout = await mkdtemp(join(tmpdir(), 'bitonic-checkout-'));
  onTestFinished(() => rm(checkout, { recursive: true }));
  const folder = join(checkout, 'packages/keys');
  const output = join(checkout, 'output');
  const copied = ['LICENSE', 'package.json', 'scripts', 'packages/keys/package.json'];
  for (const path of built ? [...copied, 'packages/keys/dist'] : copied) {
    await cp(join(ROOT, path), join(checkout, path), { recursive: true });
  }
  await writeFile(join(folder, 'README.md'), README);
  await mkdir(output);
  await runProgram('git', ['init', '--quiet', checkout]);
  await runProgram('git', ['-C', checkout, 'remote', 'add', 'origin', remote]);
  return {
    tarballs: () => readdirSync(output).map((name) => join(output, name)),
    pack: (manager: string, flags = [], env = OUTSIDE_WORKFLOWS) =>
      runProgram('env', ['-C', folder, manager, 'pack', '--pack-destination', output, ...flags], {
        // The root scripts run pnpm silently, and its children would inherit that.
        env: { ...env, npm_config_reporter: undefined, npm_config_loglevel: undefined },
      }),
  };
}

describe('packing', () => {
  test.for([
    ['pnpm', [], false, /dist\/index\.js is not built\. Run `npm run tarballs`/],
    ['npm', [], false, /dist\/index\.js is not built/],
    ['npm', [], true, /only pnpm turns/],
    ['pnpm', ['--config.ignore-scripts=true'], false, /\.pack/],
  ])('by %s %j, with built: %s, is refused', async ([manager, flags, built, message]) => {
    const { pack, tarballs } = await createCheckout({ built });
    await expect(pack(manager, flags)).rejects.toThrow(message);
    expect(tarballs()).toEqual([]);
  });

  const workflow = { GITHUB_SERVER_URL: 'https://example.com', GITHUB_REPOSITORY: 'a/b', GITHUB_SHA: 'c0ffee' };
  test.for([
    ['a path', ROOT, OUTSIDE_WORKFLOWS, undefined, 'the order (`docs/order.md#nan` in the repository)'],
    [
      'the remote',
      'git@github.com:owner/name.git',
      OUTSIDE_WORKFLOWS,
      'git+https://github.com/owner/name.git',
      '[the order](https://github.com/owner/name/blob/HEAD/docs/order.md#nan)',
    ],
    [
      'a workflow',
      ROOT,
      workflow,
      'git+https://example.com/a/b.git',
      '[the order](https://example.com/a/b/blob/c0ffee/docs/order.md#nan)',
    ],
  ])('takes the address and the links from %s, if it has any', async ([, remote, env, url, link]) => {
    const { pack, tarballs } = await createCheckout({ remote });
    await pack('pnpm', [], env);
    const [tarball] = tarballs();
    const { repository } = JSON.parse(await readPacked(tarball, 'package.json'));
    expect(repository).toEqual(url && { type: 'git', url, directory: 'packages/keys' });
    expect(await readPacked(tarball, 'README.md')).toBe(
      `See ${link}, [below](#use) and [a page](https://example.com/a).\n`,
    );
  });
});

test.for([
  ['https://user:token@example.com/a/b.git', 'https://example.com/a/b'],
  ['https://example.com:8443/a/b/', 'https://example.com:8443/a/b'],
  ['ssh://git@example.com:2222/group/a/b.git', 'https://example.com/group/a/b'],
  ['example.com:a/b', 'https://example.com/a/b'],
  ...['/srv/b.git', '../b', 'b.git', 'C:\\a\\b', 'C:/a/b', 'file:///srv/b', 'file://example.com/b', ''].map((r) => [r]),
  ...['git@alias:a/b', 'https://localhost/a/b', 'https://127.0.0.1/a/b', 'https://example.com/'].map((r) => [r]),
])('the remote %j has the address %s', ([remote, url]) => {
  expect(parseRemote(remote)).toEqual(url && { url });
});

test('the workflows run scripts that exist', () => {
  const folder = join(ROOT, '.github/workflows');
  const text = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
  const named = Array.from(text.join('\n').matchAll(/npm run ([\w:]+)/g), ([, name]) => name);
  const { scripts } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(named).toContain('changeset');
  expect(Object.keys(scripts)).toEqual(expect.arrayContaining(named));
});
