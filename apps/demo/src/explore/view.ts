import { h } from '../ui/dom.ts';
import type { View } from '../ui/parts.ts';
import './explore.css';

const EXPLORERS: { route: string; label: string; load: () => Promise<{ mount: View }> }[] = [
  { route: 'network', label: 'Network', load: () => import('./network.ts') },
  { route: 'tree', label: 'Bitonic tree', load: () => import('./tree.ts') },
  { route: 'layouts', label: 'Layouts', load: () => import('./layouts.ts') },
];

export async function mount(root: HTMLElement, signal: AbortSignal, part?: string): Promise<void> {
  const chosen = EXPLORERS.find(({ route }) => route === part) ?? EXPLORERS[0];
  const links = EXPLORERS.map(({ route, label }) =>
    h('a', { href: `#/explore/${route}`, 'aria-current': route === chosen.route && 'page' }, label),
  );
  root.append(h('nav', { 'aria-label': 'Explorers' }, ...links));
  await (await chosen.load()).mount(root, signal);
}
