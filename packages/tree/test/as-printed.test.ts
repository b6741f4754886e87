// The paper's algorithms with no tie-break, on linked objects, to confirm the counter-examples in the manual.
import { createRandom } from '@bitonic/testkit';
import { expect, test } from 'vitest';
import { adaptiveMerge, adaptiveSort } from '../src/index.ts';
import { ALGORITHMS, shuffled, upTo } from './helpers.ts';

function exchange(a, b, field) {
  [a[field], b[field]] = [b[field], a[field]];
}

function merge(root, spare, greater, algorithm) {
  const secondCase = algorithm === 1 ? !greater(spare, root) : greater(root, spare);
  if (secondCase) exchange(root, spare, 'value');
  if (secondCase && algorithm === 3) [root.left, root.right] = [root.right, root.left];
  const [near, far] = secondCase && algorithm === 1 ? ['right', 'left'] : ['left', 'right'];
  for (let p = root.left, q = root.right; p; ) {
    const way = greater(p, q) ? far : near;
    if (way === far) for (const field of ['value', near]) exchange(p, q, field);
    [p, q] = [p[way], q[way]];
  }
  if (!root.left) return;
  merge(root.left, root, greater, algorithm);
  merge(root.right, spare, greater, algorithm);
}

function sort(root, spare, greater, algorithm) {
  if (root.left) {
    sort(root.left, root, greater, algorithm);
    sort(root.right, spare, (a, b) => greater(b, a), algorithm);
  }
  merge(root, spare, greater, algorithm);
}

function asPrinted(operation, keys, algorithm) {
  const build = (part) => {
    const middle = part.length >> 1;
    return part.length
      ? { value: part[middle], left: build(part.slice(0, middle)), right: build(part.slice(middle + 1)) }
      : null;
  };
  const read = (node) => (node ? [...read(node.left), node.value, ...read(node.right)] : []);
  const [root, spare] = [build(keys.slice(0, -1)), { value: keys.at(-1) }];
  operation(root, spare, (a, b) => a.value > b.value, algorithm);
  return [...read(root), spare.value];
}

test.each(ALGORITHMS)('Algorithm %i as printed sorts distinct keys', (algorithm) => {
  expect(asPrinted(sort, shuffled(createRandom(), 256), algorithm)).toEqual(upTo(256));
});

test.each([
  ['merge', 1, '10000000', '00010000'],
  ['merge', 3, '00100000', '00010000'],
  ['sort', 1, '0000000000010000', '0000000000010000'],
  ['sort', 3, '0000000100111111', '0000000011110111'],
])('the %s by Algorithm %i as printed turns %s into %s, and ours sorts it', (name, algorithm, input, output) => {
  const [printed, ours] = name === 'merge' ? [merge, adaptiveMerge] : [sort, adaptiveSort];
  expect(asPrinted(printed, input, algorithm).join('')).toBe(output);
  expect(ours([...input], undefined, { algorithm })).toEqual([...input].sort());
});

test('position is no tie-break for a merge', () => {
  const tagged = [...'00100000'].map((key, position) => `${key}${position}`);
  expect(
    asPrinted(merge, tagged, 3)
      .map(([key]) => key)
      .join(''),
  ).not.toBe('00000001');
});
