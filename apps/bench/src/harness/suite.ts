/** What the command line asked for. It is plain data, so it can travel to Deno or to another process. */
export interface Settings {
  /** Small inputs and few rounds: it checks that a suite works, and its figures mean little. */
  readonly quick?: boolean;
  /** A regular expression. Only races whose label matches it run. */
  readonly only?: string;
  /** A fixed count of timed rounds for each race. */
  readonly rounds?: number;
  /** How long each soak suite that runs against the clock goes on. */
  readonly seconds?: number;
}

/** A figure, a label, or `null` where there is nothing to say. */
export type Cell = number | string | null;

/** The one shape of every result. */
export interface Table {
  /** Unique among all suites: the docs ask for a table by it. */
  readonly id: string;
  readonly title: string;
  /** What a reader needs to judge the figures: the adapter, what is counted, where a paper differs. */
  readonly note?: string;
  /** A column of figures ends its name with its unit, as in 'Bitonic (ms)' or 'Over built-in (×)'. */
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

/** One named benchmark. */
export interface Suite {
  readonly name: string;
  /** Further names that select it, such as 'cpu', 'gpu' or 'papers'. */
  readonly groups: readonly string[];
  /** One line, for `--list`. */
  readonly summary: string;
  /** Variables that its process must start with. */
  readonly env?: Readonly<Record<string, string>>;
  run(settings: Settings): Promise<Table[]>;
}

/** Whether `--only` lets the race with this label run. Ask before making its input. */
export function wants({ only }: Settings, label: string): boolean {
  return only === undefined || new RegExp(only, 'i').test(label);
}

/** A length for a label: 2^20 for 1,048,576. */
export function sizeLabel(length: number): string {
  const power = Math.log2(length);
  return Number.isInteger(power) && power >= 10 ? `2^${power}` : String(length);
}
