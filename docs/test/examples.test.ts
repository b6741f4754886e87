import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { publishedPackages, ROOT } from '@bitonic/release/packages';
import { runExamples, runProgram } from '@bitonic/testkit/node';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { compilerOptions } from '../tools/compiler.ts';
import { DOCS } from '../tools/pages.ts';
import { blocksOf, markdownFiles, read, workspaces } from './markdown.ts';

const blocks = markdownFiles.flatMap(blocksOf);

/** The text of the test files that run examples, but for this one, by their package's folder. */
const runners = [...workspaces, 'docs'].flatMap((folder) =>
  (existsSync(join(ROOT, folder, 'test')) ? readdirSync(join(ROOT, folder, 'test')) : [])
    .filter((name) => name.endsWith('.test.ts') && `${folder}/${name}` !== 'docs/examples.test.ts')
    .map((name) => ({ folder, text: read(`${folder}/test/${name}`) }))
    .filter(({ text }) => text.includes('runExamples(')),
);

function isRunElsewhere(file: string): boolean {
  if (!file.endsWith('README.md')) return runners.some(({ text }) => text.includes(`${file}'`));
  return runners.some(({ folder, text }) => folder === dirname(file) && text.includes("README.md'"));
}

const ours = markdownFiles.filter(
  (file) => blocksOf(file).some(({ language }) => language === 'js') && !isRunElsewhere(file),
);

test.for(ours)('the js examples of %s run, and print what they say', async (file) => {
  expect(await runExamples(join(ROOT, file), { from: DOCS })).not.toEqual([]);
});

test('no block escapes the checks by its language or its indent', () => {
  const known = ['js', 'ts', 'sh', 'text', 'wgsl', 'json', 'html'];
  const odd = blocks.filter(({ language, indent }) => !known.includes(language) || (indent && language === 'js'));
  expect(odd.map(({ place }) => place)).toEqual([]);
});

/** The compiler's complaints about some blocks, each taken as a module in docs/. */
function typeErrors(modules: { place: string; code: string }[]): string[] {
  const nameOf = (place: string) => join(DOCS, `${place.replace(/\W/g, '-')}.ts`);
  const sources = new Map(modules.map(({ place, code }) => [nameOf(place), `${code}\nexport {};`]));
  const options = { ...compilerOptions(), declaration: false, isolatedDeclarations: false, noUnusedLocals: false };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => sources.get(name) ?? ts.sys.readFile(name);
  const program = ts.createProgram([...sources.keys()], options, host);
  return ts.getPreEmitDiagnostics(program).map((diagnostic) => ts.formatDiagnostic(diagnostic, host));
}

test('every ts block type-checks against the built packages, and a wrong one does not', () => {
  const wrong = { place: 'wrong', code: "import { sort } from '@bitonic/sort'; sort('text');" };
  const errors = typeErrors([...blocks.filter(({ language }) => language === 'ts'), wrong]);
  expect(errors).toEqual([expect.stringMatching(/^wrong\.ts.*'string' is not assignable/)]);
});

test('the commands name scripts and packages that exist', () => {
  const text = markdownFiles.map(read).join('\n');
  const named = (pattern: RegExp) => [...new Set(Array.from(text.matchAll(pattern), ([, name]) => name))];
  const scripts = Object.keys(JSON.parse(read('package.json')).scripts);
  expect(scripts).toEqual(expect.arrayContaining(named(/npm run (?:-s )?([\w:]+)/g)));
  const published = publishedPackages().map(({ name }) => name);
  expect(published).toEqual(expect.arrayContaining(named(/npm install[^\n`]* (@bitonic\/\w+)/g)));
});

test('the API pages list @bitonic/sort first, with typed parameters and an example that runs for each function', async () => {
  const api = await import('@bitonic/sort');
  const names = Object.keys(api).filter((name) => /^[a-z]/.test(name));
  expect(names).toContain('orderBy');
  expect(/@bitonic\/\w+/.exec(read('docs/api/index.md'))[0]).toBe('@bitonic/sort');
  const sections = read('docs/api/@bitonic/sort.md').split(/^### /m);
  const examples = names.map((name) => {
    const section = sections.find((text) => text.startsWith(`${name}()`)) ?? '';
    expect(section, name).toMatch(new RegExp(`function ${name}\\b[^(]*\\(\\s*(\\)|\\w+\\??: )`));
    const [, code] = /^#### Example\n+```js\n(.*?)^```/ms.exec(section) ?? [];
    expect(code, name).toContain(`${name}(`);
    return `{\n${code}}`;
  });
  const program = `import { ${names} } from '@bitonic/sort';\n${examples.join('\n')}\nconsole.log('done');`;
  expect(await runProgram(process.execPath, ['--input-type=module', '--eval', program])).toBe('done\n');
});
