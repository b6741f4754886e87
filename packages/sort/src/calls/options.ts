import { checkFlag, checkOptions, describe } from '@bitonic/keys/internal';

/**
 * Checks the names of the options and reads one flag. Calls read their options before they look at any array,
 * since a getter could resize it.
 */
export function readFlag<Name extends string>(
  options: { readonly [Key in Name]?: boolean | undefined } | undefined,
  name: Name,
  ...otherNames: string[]
): boolean {
  checkOptions(options, [name, ...otherNames]);
  return checkFlag(name, options?.[name]);
}

/** The value of the option `collator`. A collator of another realm, or of a polyfill, is one too. */
export function readCollator(collator: Intl.Collator | undefined): Intl.Collator | undefined {
  if (collator === undefined) return undefined;
  if (typeof collator?.compare === 'function' && typeof collator.resolvedOptions === 'function') return collator;
  throw new TypeError(`collator must be an Intl.Collator, such as new Intl.Collator('en'); got ${describe(collator)}.`);
}
