// Native form controls, so that the keyboard and screen readers need no help.
import { h } from './dom.ts';
import { formatCount } from './format.ts';

export type Option<Value> = readonly [value: Value, label: string];

export interface Control<Value> {
  readonly element: HTMLElement;
  readonly value: Value;
}

type Listener = () => unknown;

let lastId = 0;

export function countOptions(counts: readonly number[]): Option<number>[] {
  return counts.map((count) => [count, formatCount(count)]);
}

export function field(label: string, input: HTMLElement): HTMLElement {
  input.id = `field-${++lastId}`;
  return h('div', { class: 'field' }, h('label', { for: input.id }, label), input);
}

export function dropdown<Value>(
  label: string,
  options: readonly Option<Value>[],
  initial: Value,
  onchange?: Listener,
): Control<Value> {
  const items = options.map(([value, text]) => h('option', { selected: value === initial }, text));
  const select = h('select', { onchange }, ...items);
  return {
    element: field(label, select),
    get value() {
      return options[select.selectedIndex][0];
    },
  };
}

/** Radio buttons, drawn as one strip. */
export function segmented<Value>(
  label: string,
  options: readonly Option<Value>[],
  initial: Value,
  onchange: Listener,
): Control<Value> {
  const name = `group-${++lastId}`;
  const inputs = options.map(([value]) => h('input', { type: 'radio', name, checked: value === initial, onchange }));
  const strip = h('div', { class: 'segmented' }, ...options.map(([, text], i) => h('label', {}, inputs[i], text)));
  return {
    element: h('fieldset', { class: 'field' }, h('legend', {}, label), strip),
    get value() {
      return options[inputs.findIndex((input) => input.checked)][0];
    },
  };
}

export function toolbar(...items: (Control<unknown> | HTMLElement)[]): HTMLElement {
  return h('div', { class: 'toolbar' }, ...items.map((item) => ('element' in item ? item.element : item)));
}
