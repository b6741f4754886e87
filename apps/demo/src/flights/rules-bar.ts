// The columns that the table is sorted by, and a list that adds one. A touch screen has no Shift key to do that.
import { field, toolbar } from '../ui/controls.ts';
import { h } from '../ui/dom.ts';
import { COLUMNS, type Column, describeRules, type SortRule } from './columns.ts';

export interface RulesBar {
  readonly element: HTMLElement;
  show(rules: readonly SortRule[]): void;
}

/** @param onAdd Gets a column to sort by after the others or, if it is among them, to reverse. */
export function createRulesBar(onAdd: (column: Column) => void): RulesBar {
  const buttons = new Map(COLUMNS.map((column) => [column, h('button', { onclick: () => onAdd(column) })]));
  const chosen = h('div');
  const options = COLUMNS.map(({ label }) => h('option', {}, label));
  const list = h('select', { onchange: addChosen }, h('option', {}, 'Add a column'), ...options);

  function addChosen(): void {
    const column = COLUMNS[list.selectedIndex - 1];
    list.selectedIndex = 0;
    if (column) onAdd(column);
  }

  return {
    element: toolbar(
      h('fieldset', { class: 'field rules' }, h('legend', {}, 'Sorted by'), chosen),
      field('Then by', list),
    ),
    show(rules) {
      const shown = rules.map((rule) => {
        const button = buttons.get(rule.column) as HTMLButtonElement;
        button.textContent = `${rule.column.label} ${rule.descending ? '↓' : '↑'}`;
        button.ariaLabel = `Reverse ${describeRules([rule])}`;
        return button;
      });
      // Replacing a button would take the keyboard's focus from it.
      const unchanged = shown.length === chosen.children.length && shown.every((one, i) => one === chosen.children[i]);
      if (!unchanged) chosen.replaceChildren(...shown);
      for (const [i, option] of options.entries()) option.disabled = rules.some(({ column }) => column === COLUMNS[i]);
    },
  };
}
