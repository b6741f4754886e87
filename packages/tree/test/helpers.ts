export const ALGORITHMS = [1, 3];
export const byValue = (a, b) => a - b;
export const byKey = (a, b) => a.key - b.key;
export const upTo = (count) => [...Array(count).keys()];
export const randomKeys = (random, count, limit = count) => upTo(count).map(() => random.below(limit));

/** Items that tie but can be told apart. */
export const records = (keys) => Array.from(keys, (key, id) => ({ key: Number(key), id }));

/** Whether `sort` puts records with these keys in the order that the built-in stable sort does. */
export function sortsStably(sort, keys) {
  const ids = (items) => items.map(({ id }) => id).join();
  return ids(sort(records(keys), byKey)) === ids(records(keys).sort(byKey));
}

/** A comparator that counts its calls. */
export function counting(compare = byValue) {
  const counted = (a, b) => {
    counted.calls++;
    return compare(a, b);
  };
  counted.calls = 0;
  return counted;
}

/** Every string of `length` digits below `base`. */
export const digitStrings = (length, base) =>
  upTo(base ** length).map((code) => (base ** length + code).toString(base).slice(1));

/** The keys, assigned at random to a falling and then a rising slope. */
export function valley(random, keys) {
  const slopes = [[], []];
  const bias = random.unit();
  for (const key of [...keys].sort(byValue)) slopes[Number(random.unit() < bias)].push(key);
  return [...slopes[0].reverse(), ...slopes[1]];
}

/** A bitonic sequence of the keys, at a random rotation. */
export function bitonic(random, keys) {
  const sequence = valley(random, keys);
  return [...sequence.splice(random.below(keys.length)), ...sequence];
}

/** The numbers below `count` in a random order. */
export const shuffled = (random, count) =>
  records(randomKeys(random, count, 2 ** 30))
    .sort(byKey)
    .map(({ id }) => id);
