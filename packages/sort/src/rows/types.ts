import type { KeyArray, OrderOptions } from '@bitonic/keys';

/**
 * A value that rows are ordered by. An object whose `valueOf()` is a number, as those of dayjs and moment are, counts
 * as that number.
 */
export type Cell = number | bigint | Date | string | boolean | { valueOf(): number } | null | undefined;

/** How strings are ordered. */
export interface TextOptions {
  /** Orders strings exactly as its `compare` does. Default: by UTF-16 code unit, as `<` does. */
  readonly collator?: Intl.Collator | undefined;
}

/** How one column, or the keys of `sortBy`, are ordered. */
export interface CellOptions extends OrderOptions, TextOptions {
  /** Where `null`, `undefined` and missing cells go, in both directions. Default 'last'. */
  readonly nulls?: 'first' | 'last' | undefined;
}

/** A criterion with its options. */
export interface KeyedCriterion<Key> extends CellOptions {
  /** A name, or for an array of rows a key function. */
  readonly key: Key;
}

/** One criterion, or a list in which each breaks the ties of those before it. */
export type Criteria<Key> = Key | KeyedCriterion<Key> | readonly (Key | KeyedCriterion<Key>)[];

/** The name of a property of a row, or a function that is called once for each row, in order, and gives its cell. */
export type RowKey<Row> = (Row extends unknown ? Exclude<keyof Row, symbol> : never) | ((row: Row) => Cell);

/** What `argsortBy` needs of a `Table` or a `RecordBatch` of apache-arrow. */
export interface ArrowTable<Name = string> {
  /** The count of rows. */
  readonly numRows: number;
  /** The columns' descriptions. */
  readonly schema: {
    /** Their names, in order. */
    readonly names: readonly Name[];
  };
  /** The column at an index. */
  getChildAt(index: number): unknown;
}

/** What `argsortBy` needs of a `Vector` of apache-arrow. */
export interface ArrowVector {
  /** The count of rows. */
  readonly length: number;
  /** The Arrow type. */
  readonly type: unknown;
  /** The chunks. */
  readonly data: readonly unknown[];
}

/** The keys that a source of `argsortBy` can be ordered by. */
export type SourceKey<Source> = Source extends readonly (infer Row)[]
  ? RowKey<Row>
  : Source extends ArrowTable<infer Name>
    ? Extract<Name, string>
    : {
        [Name in keyof Source]-?: NonNullable<Source[Name]> extends KeyArray | readonly unknown[] | ArrowVector
          ? Exclude<Name, symbol>
          : never;
      }[keyof Source];

/** How many rows `orderBy` gives. */
export interface OrderByOptions {
  /** Gives only this many rows from the start of the order, found without sorting the rest. Default: all. */
  readonly limit?: number | undefined;
}

/** How many indices `argsortBy` gives, and where. */
export interface ArgsortByOptions<Out extends Uint32Array = Uint32Array> extends OrderByOptions {
  /** Receives the indices, and is returned. Its length is the count of rows, or `limit` if that is less. */
  readonly out?: Out | undefined;
}
