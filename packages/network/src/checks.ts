// Argument checks for this package and the two built on it, none of which depends on @bitonic/keys.

/** Names a value in an error message, without running any of the caller's code. */
export function show(value: unknown): string {
  switch (typeof value) {
    case 'string':
      return `'${value.slice(0, 40)}'`;
    case 'bigint':
      return `${value}n`;
    case 'function':
      return 'a function';
    case 'object':
      return value === null ? 'null' : Object.prototype.toString.call(value);
    default:
      return String(value);
  }
}

/** The TypeError for an argument of the wrong kind. */
export function wrongType(name: string, wanted: string, value: unknown): TypeError {
  return new TypeError(`${name} must be ${wanted}; got ${show(value)}.`);
}

/** Throws unless `value` is a whole number from `least` to `most`. */
export function requireInteger(name: string, value: unknown, least: number, most: number): asserts value is number {
  const wanted = `a whole number from ${least} to ${most}`;
  if (typeof value !== 'number') throw wrongType(name, wanted, value);
  if (!Number.isInteger(value) || value < least || value > most) {
    throw new RangeError(`${name} must be ${wanted}; got ${value}.`);
  }
}

/** Throws unless `value` is absent or one of `choices`. */
export function requireChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (value !== undefined && !choices.includes(value)) throw wrongType(name, choices.map(show).join(' or '), value);
}

/** Throws unless `options` is an object whose properties are all `known`. */
export function requireOptions(options: unknown, known: readonly string[]): void {
  const list = known.join(', ');
  if (typeof options !== 'object' || !options) throw wrongType('options', `an object such as { ${list} }`, options);
  const stranger = Object.keys(options).find((name) => !known.includes(name));
  if (stranger !== undefined) throw new TypeError(`Unknown option '${stranger}'; use ${list}.`);
}
