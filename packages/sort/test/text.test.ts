import { argsort, argsortBy, sort } from '@bitonic/sort';
import { createRandom, makeTexts, TEXT_PATTERNS } from '@bitonic/testkit';
import { runProgram } from '@bitonic/testkit/node';
import { expect, test } from 'vitest';
import { assertSameOrder } from './fixtures/reference-rows.ts';

const random = createRandom();
const byUnit = (a, b) => (a < b ? -1 : Number(a > b));

function expectBuiltInOrder(texts, collator, label) {
  const descending = random.below(2) === 0;
  const compare = collator?.compare ?? byUnit;
  const order = [...texts.keys()].sort((a, b) => (descending ? -1 : 1) * compare(texts[a], texts[b]));
  const options = { descending, collator };
  assertSameOrder(argsort(texts, options), order, `argsort of ${label}`);
  assertSameOrder(
    sort([...texts], options),
    order.map((i) => texts[i]),
    `sort of ${label}`,
  );
  assertSameOrder(argsortBy({ texts }, { key: 'texts', ...options }), order, `argsortBy of ${label}`);
}

test.for(TEXT_PATTERNS)('%s sort by code unit, stably', (pattern) => {
  for (const count of [0, 1, 2, 33, 255, 256, 257, 1000, 9000]) {
    expectBuiltInOrder(makeTexts(pattern, count, random), undefined, `${count} strings`);
  }
});

test.for(TEXT_PATTERNS)('%s sort as the built-in does with a collator', (pattern) => {
  const collator = new Intl.Collator('en', { numeric: random.below(2) === 0 });
  expectBuiltInOrder(makeTexts(pattern, 2100, random), collator, pattern);
});

test.for([
  ['sv', {}],
  ['cs', {}],
  ['da', { caseFirst: 'upper' }],
  ['tr', { sensitivity: 'accent' }],
  ['ja', { sensitivity: 'case' }],
  ['de-u-co-phonebk', { sensitivity: 'base' }],
  ['de', { usage: 'search' }],
  ['es-u-co-trad', { numeric: true }],
  ['fr-CA', { ignorePunctuation: true }],
  ['th', { numeric: true, ignorePunctuation: true, sensitivity: 'base' }],
])('the collator of %s with %o gives the order of the built-in', ([locale, options]) => {
  // Mostly plain words, so that the ranks of characters are used, and the hard strings must be mended.
  const plain = makeTexts('words', 3000, random);
  const hard = ['hard to collate', 'numbered files', 'hard code units'].flatMap((kind) => makeTexts(kind, 100, random));
  const texts = plain.map((word, i) => (i % 10 === 0 ? word.slice(0, random.below(2)) + hard[i / 10] : word));
  expectBuiltInOrder(texts, new Intl.Collator(locale, options), 'mostly words');
  expectBuiltInOrder(makeTexts('hard to collate', 2100, random), new Intl.Collator(locale, options), 'hard text');
});

test('text that takes more bytes than expected, and more than the kept workspace, sorts', () => {
  const texts = makeTexts('Chinese', 250_000, random).map((text) => text.repeat(10));
  assertSameOrder(sort([...texts]), texts.toSorted(), 'long Chinese text');
});

test('language and natural order', () => {
  expect(sort(['öl', 'ägg', 'zon', 'år'], { collator: new Intl.Collator('sv') })).toEqual(['zon', 'år', 'ägg', 'öl']);
  expect(sort(['scan10', 'scan2'], { collator: new Intl.Collator('en', { numeric: true }) })).toEqual([
    'scan2',
    'scan10',
  ]);
});

test('null and undefined are last in both directions, and keep their order', () => {
  const texts = [undefined, 'Oslo', null, 'Lima', undefined, ''];
  expect(sort([...texts])).toEqual(['', 'Lima', 'Oslo', undefined, null, undefined]);
  expect([...argsort(Object.freeze(texts), { descending: true })]).toEqual([1, 3, 5, 0, 2, 4]);
  expect(sort([undefined, null])).toEqual([undefined, null]);
  const out = new Uint32Array(3);
  expect(argsort([null, 'b', 'a'], { out })).toBe(out);
  expect([...out]).toEqual([2, 1, 0]);
});

test.for([
  ['no WebAssembly', ['--no-expose-wasm'], ''],
  ['no TextEncoder', [], 'delete globalThis.TextEncoder;'],
  [
    'no memory for a workspace',
    [],
    'kernelKind(); WebAssembly.Memory = class { constructor() { throw new RangeError("Out of memory"); } };',
  ],
])('a runtime with %s gives the same order', async ([, flags, fault]) => {
  const code = `
    import { argsort, argsortBy, kernelKind } from '${new URL('../dist/index.js', import.meta.url)}';
    ${fault}
    const texts = Array.from({ length: 20000 }, (_, i) => ((i * 7919) % 15013).toString(36) + (i % 999 ? '' : 'é'));
    const collator = new Intl.Collator('sv');
    const by = (compare) => String([...texts.keys()].sort((a, b) => compare(texts[a], texts[b])));
    const plain = by((a, b) => (a < b ? -1 : Number(a > b)));
    const orders = [argsort(texts), argsortBy({ texts }, 'texts'), argsort(texts, { collator })].map(String);
    console.log(orders[0] === plain, orders[1] === plain, orders[2] === by(collator.compare));`;
  const printed = await runProgram(process.execPath, [...flags, '--input-type=module', '--eval', code]);
  expect(printed.match(/true|false/g)).toEqual(['true', 'true', 'true']);
});
