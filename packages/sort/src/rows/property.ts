// Reads a property whose name is known only at run time. Engines make `row[name]` as fast as `row.name` for as long as
// that place in the code has seen one name, and several times slower after a second. So the first few names that a
// program orders by get a place each, and later ones share the last. Generated code would be refused by a strict CSP.

export type Name = string | number;

const OWN_PLACES = 11;
const names: Name[] = [];

/** The place at which {@link readProperties} is to read this name. */
export function placeOf(name: Name): number {
  if (!names.includes(name) && names.length < OWN_PLACES) names.push(name);
  return names.indexOf(name);
}

/** Writes the property of `count` rows, from `start` on, to the front of `to`, which may be `rows` itself. */
// biome-ignore format: the cases are the same on purpose, and are easier to count on a line each.
export function readProperties(rows: ArrayLike<unknown>, start: number, count: number, name: Name, place: number, to: unknown[]): void {
  const from = rows as ArrayLike<Record<Name, unknown> | null | undefined>;
  switch (place) {
    case 0: for (let i = 0; i < count; i++) to[i] = from[start + i]?.[name]; break;
    case 1: for (let i = 0; i < count; i++) to[i] = from[start + i]?.[name]; break;
    case 2: for (let i = 0; i < count; i++) to[i] = from[start + i]?.[name]; break;
    case 3: for (let i = 0; i < count; i++) to[i] = from[start + i]?.[name]; break;
    case 4: for (let i = 0; i < count; i++) to[i] = from[start + i]?.[name]; break;
    case 5: for (let i = 0; i < count; i++) to[i] = from[start + i]?.[name]; break;
    case 6: for (let i = 0; i < count; i++) to[i] = from[start + i]?.[name]; break;
    case 7: for (let i = 0; i < count; i++) to[i] = from[start + i]?.[name]; break;
    case 8: for (let i = 0; i < count; i++) to[i] = from[start + i]?.[name]; break;
    case 9: for (let i = 0; i < count; i++) to[i] = from[start + i]?.[name]; break;
    case 10: for (let i = 0; i < count; i++) to[i] = from[start + i]?.[name]; break;
    default: for (let i = 0; i < count; i++) to[i] = from[start + i]?.[name];
  }
}
