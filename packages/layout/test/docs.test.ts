import { readFileSync } from 'node:fs';
import { runExamples } from '@bitonic/testkit/node';
import { expect, test } from 'vitest';
import { formatPasses, formatPlan } from '../src/index.ts';
import { planFor } from './helpers.ts';

const from = new URL('..', import.meta.url);
const manual = new URL('../../docs/layouts.md', from);

test('the README example prints what it promises', async () => {
  expect(await runExamples(new URL('README.md', from))).toHaveLength(1);
});

test("the manual's examples run, and its pictures are what they print", async () => {
  const outputs = (await runExamples(manual, { from })).join('\n');
  const pictures = [...readFileSync(manual, 'utf8').matchAll(/^```text\n(.*?)\n```/gms)];
  expect(pictures).toHaveLength(2);
  for (const [, picture] of pictures) expect(outputs).toContain(picture);
});

test('a picture shows exchanges, uneven traffic and empty plans', () => {
  expect(formatPlan(planFor(4, 2, 'blocked'))).toMatch(/^2 .* exchange\n3 .* exchange, sort all$/m);
  expect(formatPlan(planFor(3, 2, 'smart'))).toMatch(/5 remaps; a processor sends up to 6 keys in 6 messages$/);
  expect(formatPlan(planFor(0, 0, 'smart'))).toMatch(/^smart: 1 key on 1 processor\n.*\nstart.*\n0 remaps/);
  expect(formatPasses([])).toBe('pass  stage  bit  steps  pattern  upper half');
});
