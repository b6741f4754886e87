import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runExamples } from '@bitonic/testkit/node';
import { afterAll, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'bitonic-examples-'));
afterAll(() => rmSync(folder, { recursive: true }));

function run(blocks, options) {
  const file = join(folder, 'page.md');
  writeFileSync(
    file,
    `# Page\n\n\`\`\`json\n{}\n\`\`\`\n${blocks.map((code) => `\`\`\`js\n${code}\n\`\`\`\n`).join('')}`,
  );
  return runExamples(file, options);
}

test('each block runs by itself, after the code given, and leaves no file', async () => {
  const blocks = ['const a = 1;\nconsole.log([a, b]); // [1, 2]', 'const a = await 3;\nconsole.log(a);'];
  expect(await run(blocks, { before: 'const b = 2;' })).toEqual(['[ 1, 2 ]\n', '3\n']);
  expect(readdirSync(folder)).toEqual(['page.md']);
});

test('an example that throws fails, with its line', async () => {
  await expect(run(['missing();'])).rejects.toThrow(/page\.md:6 failed.*missing is not defined/s);
});

test('an example that prints something other than its comment fails', async () => {
  await expect(run(['console.log(12); // 1'])).rejects.toThrow(/should print 1/);
});

test('a file without examples fails', async () => {
  await expect(run([])).rejects.toThrow(/has no js example/);
});

test("the README's example works", async () => {
  expect(await runExamples(new URL('../README.md', import.meta.url))).toHaveLength(1);
});
