import { checkFlag, checkOptions } from '@bitonic/keys/internal';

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
