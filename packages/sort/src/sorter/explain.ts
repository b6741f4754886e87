// What a call on a sorter would ask of a back end, for `explain`.
import { isKeyArray, keyTypeOf } from '@bitonic/keys';
import { checkChoice, describe } from '@bitonic/keys/internal';
import { kernelKind } from '@bitonic/wasm';
import { checkArray, readKeys } from '../arrays.ts';
import { readBatchOptions } from '../calls/batch.ts';
import { isText } from '../calls/text.ts';
import type { ReadonlyKeys } from '../types.ts';
import type { Operation, Router } from './engine.ts';
import type { CallName, ExplainOptions, Explanation } from './types.ts';

function onKeys(kind: Operation['kind'], keys: unknown, name = 'keys'): Operation {
  const typed = readKeys(name, keys as ReadonlyKeys);
  return { kind, keyType: keyTypeOf(typed), length: typed.length };
}

/** Items and rows are ordered by codes of up to 64 bits. Their keys are not read here. */
function onCodes(length: number): Operation {
  return { kind: 'argsort', keyType: 'u64', length };
}

function onItems(name: string, items: unknown): Operation {
  checkArray(name, items);
  return onCodes(items.length);
}

function onColumns(columns: unknown): Operation {
  if (Array.isArray(columns)) return onKeys('argsort', columns[0], 'columns[0]');
  throw new TypeError(`columns must be an array of columns, such as [years, prices]; got ${describe(columns)}.`);
}

function onBothInputs(inputs: unknown): Operation {
  if (!Array.isArray(inputs) || inputs.length !== 2) {
    throw new TypeError(`To explain 'merge', pass both arrays, as [a, b]; got ${describe(inputs)}.`);
  }
  const a = onKeys('merge', inputs[0], 'a');
  const keyType = isKeyArray(inputs[0]) ? a.keyType : 'f64';
  return { ...a, keyType, length: a.length + onKeys('merge', inputs[1], 'b').length };
}

/** An array of rows, an Arrow table or an object of columns. */
function onTable(source: unknown): Operation {
  if (Array.isArray(source)) return onCodes(source.length);
  const table: { numRows?: unknown } = typeof source === 'object' && source && !isKeyArray(source) ? source : {};
  const rows = typeof table.numRows === 'number' ? table.numRows : (Object.values(table)[0] as unknown[])?.length;
  if (typeof rows === 'number') return onCodes(rows);
  throw new TypeError(`source must be rows, an object of columns or an Arrow table; got ${describe(source)}.`);
}

/** Each call's first and largest operation. */
const CALLS: Record<CallName, (first: unknown) => Operation> = {
  sort: (keys) => onKeys('sort', keys),
  argsort: (keys) => onKeys('argsort', keys),
  argsortColumns: onColumns,
  sortPairs: (keys) => onKeys('argsort', keys),
  sortSegments: (keys) => onKeys('sort', keys),
  topK: (keys) => onKeys('select', keys),
  merge: onBothInputs,
  sortBy: (items) => onItems('items', items),
  argsortBy: onTable,
  orderBy: (rows) => onItems('rows', rows),
};

/** Says where a call would run, from its first argument and its options. */
export function explainCall(router: Router, call: CallName, first: unknown, options: ExplainOptions = {}): Explanation {
  checkChoice('call', call, Object.keys(CALLS));
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`options must be the call's options, such as { rowLength }; got ${describe(options)}.`);
  }
  if ((call === 'sort' || call === 'argsort') && isText(first)) {
    const reason =
      'Strings are sorted on the calling thread, in slices that keep it free: they cannot be sent cheaply.';
    return { backend: 'wasm', algorithm: kernelKind(), reason };
  }
  const operation = { ...CALLS[call](first), rowLength: readBatchOptions(options).rowLength };
  const movesValues = call === 'sortSegments' && options.values !== undefined;
  return router.explain(movesValues ? { ...operation, kind: 'argsort' } : operation);
}
