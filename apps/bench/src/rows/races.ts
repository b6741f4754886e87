// Races of sorts whose results are plain arrays.
import { orderBy, sort } from '@bitonic/sort';
import { type Contender, race, type Settings, timed } from '../harness/index.ts';
import { BY_ROUTE, compareRoutes, type Flight } from './data.ts';

export function checkSame(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>): void {
  if (actual.length !== expected.length) throw new Error(`It gave ${actual.length} items, not ${expected.length}.`);
  for (let i = 0; i < expected.length; i++) {
    if (actual[i] !== expected[i]) throw new Error(`The item at ${i} is wrong.`);
  }
}

/** A call that leaves its input as it is. */
export function giving(expected: ArrayLike<unknown>, run: () => ArrayLike<unknown>): Contender {
  return () => timed(run, (result) => checkSame(result, expected));
}

/** `orderBy` and a comparator, on flights by origin, destination and falling delay. */
export function byRoute(flights: Flight[], expected = flights.toSorted(compareRoutes)) {
  return {
    Bitonic: giving(expected, () => orderBy(flights, BY_ROUTE)),
    comparator: giving(expected, () => flights.toSorted(compareRoutes)),
  };
}

/** Races `sort` against the built-in sort, each on a fresh copy of the array. */
export function raceStrings(settings: Settings, label: string, strings: string[], collator?: Intl.Collator) {
  const expected = strings.toSorted(collator?.compare);
  function inPlace(run: (copy: string[]) => string[]): Contender {
    return () => {
      const copy = [...strings];
      return timed(
        () => run(copy),
        (result) => checkSame(result, expected),
      );
    };
  }
  return race(settings, label, {
    Bitonic: inPlace((copy) => sort(copy, { collator })),
    'built-in': inPlace((copy) => copy.sort(collator?.compare)),
  });
}
