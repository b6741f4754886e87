import { randomUUID } from 'node:crypto';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pathOf, type RunOptions, runProgram } from './process.ts';

/** How to run a Markdown file's examples. */
export interface ExampleOptions extends RunOptions {
  /** The folder that imports resolve from. Default: the file's own. */
  readonly from?: string | URL;
  /** Code to put before each example, such as the making of a `device`. */
  readonly before?: string;
  /** Code to put after each example. */
  readonly after?: string;
  /** The words to put before `node`, such as an `mpiexec` command. */
  readonly launcher?: readonly string[];
}

/**
 * Runs each `js` code block of a Markdown file as a Node module of its own, and resolves to what each printed.
 * A comment that ends a `console.log(…);` line is what that line must print, give or take white space.
 * Rejects if an example fails or prints something else, or if there is none.
 */
export async function runExamples(markdown: string | URL, options: ExampleOptions = {}): Promise<string[]> {
  const file = pathOf(markdown);
  const text = await readFile(file, 'utf8');
  const blocks = [...text.matchAll(/^```js\r?\n(.*?)^```/gms)];
  if (blocks.length === 0) throw new Error(`${file} has no js example.`);

  const { from = dirname(file), before = '', after = '', launcher = [] } = options;
  const outputs: string[] = [];
  for (const { 1: code, index } of blocks) {
    const script = join(pathOf(from), `.example-${randomUUID()}.mjs`);
    const [command, ...args] = [...launcher, process.execPath, script];
    await writeFile(script, `${before}\n${code}\n${after}`);
    try {
      const output = await runProgram(command, args, options);
      assertPrinted(code, output);
      outputs.push(output);
    } catch (cause) {
      throw new Error(`The example at ${file}:${text.slice(0, index).split('\n').length} failed. ${cause}`, { cause });
    } finally {
      await rm(script);
    }
  }
  return outputs;
}

/** Each promise must match whole lines of the output, in order. */
function assertPrinted(code: string, output: string): void {
  let rest = output;
  for (const [, promised] of code.matchAll(/console\.log\(.*\); *\/\/ *(.+)$/gm)) {
    const characters = [...promised.replace(/\s/g, '')].map((one) => one.replace(/[\\^$.*+?()[\]{}|]/, '\\$&'));
    const found = new RegExp(`^${characters.join('\\s*')}$`, 'm').exec(rest);
    if (!found) throw new Error(`It should print ${promised}, but printed:\n${output}`);
    rest = rest.slice(found.index + found[0].length);
  }
}
