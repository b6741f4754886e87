// Checks the criteria of argsortBy and orderBy, and the options that sortBy and sort share with them.
import { checkChoice, checkFlag, checkOptions, describe } from '@bitonic/keys/internal';
import { readCollator } from '../calls/options.ts';
import type { Rule } from './cells.ts';
import type { Name } from './property.ts';
import type { CellOptions, KeyedCriterion } from './types.ts';

export type KeyFunction = (row: unknown) => unknown;

export interface Criterion {
  readonly key: Name | KeyFunction;
  readonly rule: Rule;
}

/** The names of {@link CellOptions}. */
export const CELL_OPTIONS = ['descending', 'nulls', 'collator'] as const;

export function readRule({ descending, nulls = 'last', collator }: CellOptions, signedZeros: boolean): Rule {
  return {
    descending: checkFlag('descending', descending),
    nullsFirst: checkChoice('nulls', nulls, ['first', 'last']) === 'first',
    collator: readCollator(collator),
    collate: collator?.compare,
    signedZeros,
  };
}

export function readCriteria(criteria: unknown): Criterion[] {
  if (!Array.isArray(criteria)) return [readCriterion('criteria', criteria)];
  return Array.from(criteria, (criterion, i) => readCriterion(`criteria[${i}]`, criterion));
}

function readCriterion(name: string, given: unknown): Criterion {
  const hasOptions = typeof given === 'object' && given !== null && !Array.isArray(given);
  if (hasOptions) checkOptions(given, ['key', ...CELL_OPTIONS]);
  const options = (hasOptions ? given : { key: given }) as KeyedCriterion<unknown>;
  const { key } = options;
  if (typeof key === 'function') checkKeyFunction(name, key);
  else if (typeof key !== 'string' && typeof key !== 'number') {
    const others = hasOptions ? '.key must be a name or a key function' : ' must be a name, a key function or { key }';
    throw new TypeError(`${name}${others}; got ${describe(key)}.`);
  }
  return { key: key as Name | KeyFunction, rule: readRule(options, false) };
}

/** Refuses a comparator, which would be called with one item and give nonsense. */
export function checkKeyFunction(name: string, { length }: { readonly length: number }): void {
  if (length <= 1) return;
  throw new TypeError(`${name} must take one item and return its key; got a function of ${length} arguments.`);
}
