// An item is a key with whatever travels beside it. The comparison sorts know nothing else about their data.
import { type Binding, lines, reads, writes } from './kernel.ts';
import { keyCode } from './keys.ts';

/** What an item holds, and how two compare. */
export interface ItemFormat {
  readonly keyBytes: number;
  /** Whether the caller's WGSL declares `Key` and `less`. */
  readonly custom: boolean;
  /** A `rank` is a value that breaks ties. */
  readonly value: 'none' | 'carried' | 'rank';
  /**
   * Whether ties go by each item's position in its tile. The item holds that rank in place of its value, and any value
   * follows it when the tile is sorted.
   */
  readonly rankInTile: boolean;
  /** Whether each item has the label of its segment, which decides before its key. */
  readonly segmented: boolean;
}

/** One field of all the items, in a buffer of its own. */
export interface Column {
  readonly name: 'keys' | 'values' | 'segments';
  readonly field: string;
  readonly element: string;
  readonly bytes: number;
  /** The WGSL for where the first item lies in the buffer's binding. */
  readonly start: string;
}

export function columnsOf({ keyBytes, value, segmented }: ItemFormat): Column[] {
  const columns: Column[] = [{ name: 'keys', field: 'key', element: 'Key', bytes: keyBytes, start: 'job.keyStart' }];
  const word = { element: 'u32', bytes: 4 };
  if (value !== 'none') columns.push({ name: 'values', field: 'value', ...word, start: 'job.valueStart' });
  if (segmented) columns.push({ name: 'segments', field: 'segment', ...word, start: '0u' });
  return columns;
}

/** The bytes of one item across its columns. */
export function columnBytes(format: ItemFormat): number {
  return columnsOf(format).reduce((sum, column) => sum + column.bytes, 0);
}

const hasValue = (format: ItemFormat) => format.value !== 'none' || format.rankInTile;

// No key of the caller's own type is known to come last, so such items mark padding by its segment.
const hasSegment = (format: ItemFormat) => format.segmented || format.custom;

/** The members of `struct Item`. */
function fieldsOf(format: ItemFormat): string[] {
  return ['key', ...(hasValue(format) ? ['value'] : []), ...(hasSegment(format) ? ['segment'] : [])];
}

/** The u32 members of an item whose key is built in. */
export function itemWords(format: ItemFormat): string[] {
  return fieldsOf(format).flatMap((field) => (field === 'key' && format.keyBytes === 8 ? ['key.x', 'key.y'] : [field]));
}

/** The most bytes that `struct Item` can take with `extraWords` beside it, given how its key may be aligned. */
export function itemBytes(format: ItemFormat, extraWords = 0): number {
  const alignment = Math.min(16, format.keyBytes & -format.keyBytes);
  const aligned = (bytes: number) => Math.ceil(bytes / alignment) * alignment;
  const words = Number(hasValue(format)) + Number(hasSegment(format));
  return aligned(format.keyBytes + 4 * words) + aligned(4 * extraWords);
}

const CUSTOM_KEY = `
const LAST_CODE = Key();

fn encode(key: Key) -> Key {
  return key;
}

fn decode(key: Key) -> Key {
  return key;
}

// A descending sort has all the bits of its flip mask set.
fn below(a: Key, b: Key) -> bool {
  var pair = array(a, b);
  if (job.flipMask.x != 0u) {
    pair = array(b, a);
  }
  return less(pair[0], pair[1]);
}`;

// Unlike a max, the XOR needs neither input once the min is known, so both results can take their inputs' registers.
const BARE_COMPARATOR = [
  'let both = a.key ^ b.key;',
  'let low = min(a.key, b.key);',
  'return Pair(Item(low), Item(both ^ low));',
];

/** Declares `sortPair`, one comparator. Ties stay put, so padding never moves. */
function comparator(format: ItemFormat): string {
  // Branches would cost more than selects, to run and above all to compile. But only they can move a struct.
  const picks = (first: string, second: string) => selectItem(format, first, second, 'swaps');
  let body = ['let swaps = precedes(b, a);', `return Pair(${picks('a', 'b')}, ${picks('b', 'a')});`];
  if (format.custom) body = ['if (precedes(b, a)) { return Pair(b, a); }', 'return Pair(a, b);'];
  else if (itemBytes(format) === 4) body = BARE_COMPARATOR;
  return `
struct Pair {
  low: Item,
  high: Item,
}

fn sortPair(a: Item, b: Item) -> Pair {
  ${lines(body)}
}`;
}

const BY_KEY = `
fn before(a: Item, b: Item) -> bool {
  return below(a.key, b.key);
}`;

const BY_CODE_AND_RANK = `
fn before(a: Item, b: Item) -> bool {
  let first = tied(a.key);
  let second = tied(b.key);
  return select(below(first, second), a.value < b.value, all(asWords(first) == asWords(second)));
}`;

const BY_COMPARATOR_AND_RANK = `
// One call of the comparator is enough: the later item goes first only if it is strictly less.
fn before(a: Item, b: Item) -> bool {
  let earlier = a.value < b.value;
  var pair = array(a.key, b.key);
  if (earlier) {
    pair = array(b.key, a.key);
  }
  return below(pair[0], pair[1]) != earlier;
}`;

/** Declares `Key`, with `encode` and `decode`. */
export function keyType(format: ItemFormat): string {
  return format.custom ? CUSTOM_KEY : keyCode(format.keyBytes);
}

/** An `Item` that is `first` if `condition` fails and `second` if it holds. A custom key cannot be selected. */
function selectItem(format: ItemFormat, first: string, second: string, condition: string): string {
  const fields = fieldsOf(format).map((field) => `select(${first}.${field}, ${second}.${field}, ${condition})`);
  return `Item(${fields.join(', ')})`;
}

/** Declares `Item`, `precedes`, `sortPair`, `padding` (an item that precedes no real one) and `orPadding`. */
export function itemType(format: ItemFormat): string {
  const ranked = format.custom ? BY_COMPARATOR_AND_RANK : BY_CODE_AND_RANK;
  const padding = ['LAST_CODE', hasValue(format) && 'index', hasSegment(format) && '0xffffffffu'].filter(Boolean);
  const orPadding = format.custom
    ? ['if (isReal) { return item; }', 'return last;']
    : [`return ${selectItem(format, 'last', 'item', 'isReal')};`];
  return `${keyType(format)}

struct Item {
  ${lines(fieldsOf(format).map((field) => `${field}: ${field === 'key' ? 'Key' : 'u32'},`))}
}

// 'index' is at least the count, so as a rank it follows every real one.
fn padding(index: u32) -> Item {
  return Item(${padding.join(', ')});
}

fn orPadding(item: Item, isReal: bool, index: u32) -> Item {
  let last = padding(index);
  ${lines(orPadding)}
}
${format.value === 'rank' || format.rankInTile ? ranked : BY_KEY}

fn precedes(a: Item, b: Item) -> bool {
  return ${hasSegment(format) ? 'select(a.segment < b.segment, before(a, b), a.segment == b.segment)' : 'before(a, b)'};
}
${comparator(format)}`;
}

/** The bindings of the columns that a kernel only reads: `keysIn` and so on. */
export function columnsIn(format: ItemFormat): Binding[] {
  return columnsOf(format).map(({ name, element }) => reads(`${name}In`, element));
}

/** The bindings of the columns that a kernel writes: `keysOut` and so on. */
export function columnsOut(format: ItemFormat): Binding[] {
  return columnsOf(format).map(({ name, element }) => writes(`${name}Out`, element));
}

/**
 * Declares `readItem`, and `loadItem`, which gives padding past the count. A kernel that works in place loads from
 * 'Out'.
 */
export function loadItem(format: ItemFormat, side: 'In' | 'Out'): string {
  const columns = columnsOf(format).filter(({ name }) => name !== 'values' || !format.rankInTile);
  return `
fn readItem(index: u32) -> Item {
  var item: Item;
  ${lines(columns.map(({ name, field, start }) => `item.${field} = ${name}${side}[${start} + index];`))}
  item.key = encode(item.key);
  return item;
}

// A load in a branch is waited for before the next one starts. So padding is loaded too, from 'standIn': an index below
// the count that no other workgroup writes.
fn loadItem(index: u32, standIn: u32) -> Item {
  let isReal = index < job.count;
  return orPadding(readItem(select(standIn, index, isReal)), isReal, index);
}`;
}

/** Declares `storeItem`, which writes nothing past the count. */
export function storeItem(format: ItemFormat): string {
  return `
fn storeItem(index: u32, encoded: Item) {
  if (index >= job.count) {
    return;
  }
  var item = encoded;
  item.key = decode(item.key);
  ${lines(columnsOf(format).map(({ name, field, start }) => `${name}Out[${start} + index] = item.${field};`))}
}`;
}
