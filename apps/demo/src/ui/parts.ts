// The pieces that every view is built from.
import { type Child, h } from './dom.ts';

/** Fills `root`. The signal aborts when the visitor leaves, and `part` is the rest of the route. */
export type View = (root: HTMLElement, signal: AbortSignal, part?: string) => void | Promise<void>;

export function intro(title: string, lead: string): HTMLElement {
  return h('div', { class: 'intro' }, h('h1', {}, title), h('p', {}, lead));
}

export function notice(title: string, ...children: Child[]): HTMLElement {
  return h('div', { class: 'notice', role: 'alert' }, h('h2', {}, title), ...children);
}

export interface Stats<Name extends string> {
  readonly element: HTMLElement;
  set(values: Partial<Record<Name, string>>): void;
}

/** Labelled figures. Each shows a dash until it is set. */
export function stats<Name extends string>(labels: Record<Name, string>): Stats<Name> {
  const names = Object.keys(labels) as Name[];
  const cells = names.map((name) => h('dd', { 'data-stat': name }, '–'));
  const pairs = names.map((name, i) => h('div', {}, h('dt', {}, labels[name]), cells[i]));
  return {
    element: h('dl', { class: 'stats' }, ...pairs),
    set(values) {
      for (const [i, name] of names.entries()) cells[i].textContent = values[name] ?? cells[i].textContent;
    },
  };
}

/** A box that scrolls sideways on a small screen, by keyboard too. */
export function scroller(label: string, ...children: Child[]): HTMLElement {
  return h('div', { class: 'scroller', role: 'group', tabindex: 0, 'aria-label': label }, ...children);
}

export function headerRow(labels: readonly string[]): HTMLElement {
  return h('thead', {}, h('tr', {}, ...labels.map((label) => h('th', { scope: 'col' }, label))));
}

const TOKENS = /(\/\/.*|'[^']*'|\b(?:import|from|const|await|for|of|true)\b)/;

/** Shows a file of `snippets/`. Those are type-checked, for which they `declare` what the reader is to supply. */
export function codeCard(title: string, text: string, source: string): HTMLElement {
  const pieces = source
    .replace(/^declare .*\n+/gm, '')
    .trim()
    .split(TOKENS);
  const kindOf = (token: string) => ({ '/': 'comment', "'": 'string' })[token[0]] ?? 'keyword';
  const code = pieces.map((piece, i) => (i % 2 === 1 ? h('span', { class: kindOf(piece) }, piece) : piece));
  return h(
    'section',
    { class: 'card code' },
    h('div', {}, h('h2', {}, title), h('p', {}, text)),
    scroller('Example code', h('pre', {}, h('code', {}, ...code))),
  );
}
