// The hash router. Each view is a chunk of its own, loaded when it is first shown.
import { find, h } from './ui/dom.ts';
import { messageOf } from './ui/format.ts';
import { notice, type View } from './ui/parts.ts';

const VIEWS = new Map<string, () => Promise<{ mount: View }>>([
  ['flights', () => import('./flights/view.ts')],
  ['splats', () => import('./splats/view.ts')],
  ['explore', () => import('./explore/view.ts')],
  ['benchmark', () => import('./benchmark/view.ts')],
]);

const main = find<HTMLElement>('main');
let visit: AbortController | undefined;

async function showRoute(): Promise<void> {
  const [, name, part] = location.hash.split('/');
  const load = VIEWS.get(name);
  // The flights come first, since they need no WebGPU.
  if (!load) return location.replace('#/flights');

  const focusWasInside = main.contains(document.activeElement);
  visit?.abort();
  visit = new AbortController();
  const { signal } = visit;
  for (const link of document.querySelectorAll<HTMLAnchorElement>('.top nav a')) {
    link.ariaCurrent = link.hash === `#/${name}` ? 'page' : null;
    if (link.ariaCurrent) document.title = `${link.textContent} · Bitonic demo`;
  }

  const root = h('div', { class: `view ${name}` });
  main.replaceChildren(root);
  // The link that had the focus is gone.
  if (focusWasInside) main.focus({ preventScroll: true });
  try {
    const { mount } = await load();
    if (!signal.aborted) await mount(root, signal, part);
  } catch (error) {
    if (signal.aborted) return;
    const reload = h('button', { onclick: () => location.reload() }, 'Reload');
    root.replaceChildren(notice('This view could not start', h('p', {}, messageOf(error)), reload));
    reportError(error);
  }
}

addEventListener('hashchange', showRoute);
showRoute();
