// Argument checks that the packages above this one share, so that their errors read alike.

/** A short description of any value, for an error message. It never throws. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return `'${value.length > 40 ? `${value.slice(0, 40)}…` : value}'`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  return `${/^[AEIO]/.test(kind) ? 'an' : 'a'} ${kind}`;
}

/** Throws a TypeError unless `options` is absent, or an object with none but the `known` properties. */
export function checkOptions(options: unknown, known: readonly string[]): void {
  if (options === undefined) return;
  if (typeof options !== 'object' || options === null || Array.isArray(options) || ArrayBuffer.isView(options)) {
    throw new TypeError(`options must be an object such as { ${known.join(', ')} }; got ${describe(options)}.`);
  }
  for (const name in options) {
    if (!known.includes(name)) throw new TypeError(`Unknown option '${name}'; use ${known.join(', ')}.`);
  }
}

/** The value of an optional boolean. Anything else is a TypeError. */
export function checkFlag(name: string, value: unknown, absent = false): boolean {
  if (value === undefined) return absent;
  if (typeof value !== 'boolean') throw new TypeError(`${name} must be true or false; got ${describe(value)}.`);
  return value;
}

/** Returns `value` if it is a whole number from `min` to `max`. Otherwise throws a TypeError or a RangeError. */
export function checkInteger(name: string, value: unknown, min: number, max: number = Number.MAX_SAFE_INTEGER): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) return value;
  const range = max === Number.MAX_SAFE_INTEGER ? `${min} or more` : `from ${min} to ${max}`;
  const Failure = typeof value === 'number' ? RangeError : TypeError;
  throw new Failure(`${name} must be a whole number, ${range}; got ${describe(value)}.`);
}

/** Returns `value` if it is one of `choices`. Otherwise throws a TypeError that lists them. */
export function checkChoice<Choice extends string>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw new TypeError(`${name} must be one of ${choices.map(describe).join(', ')}; got ${describe(value)}.`);
}
