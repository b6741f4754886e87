import { bitonicMerger, bitonicNetwork } from '@bitonic/network';
import { traceMerge, traceSort } from '@bitonic/tree';
import snippet from '../snippets/tree.ts?raw';
import { countOptions, dropdown, type Option, segmented, toolbar } from '../ui/controls.ts';
import { h, isSmallScreen } from '../ui/dom.ts';
import { formatCount } from '../ui/format.ts';
import { codeCard, intro, stats } from '../ui/parts.ts';
import { createPlayer, workbench } from './player.ts';
import { treeAnimation } from './tree-animation.ts';
import { arrange } from './values.ts';

const MERGE = { trace: traceMerge<number>, network: bitonicMerger, input: 'bitonic' } as const;
const SORT = { trace: traceSort<number>, network: bitonicNetwork, input: 'shuffled' } as const;
const TASKS: Option<typeof MERGE | typeof SORT>[] = [
  [MERGE, 'One merge'],
  [SORT, 'Whole sort'],
];
const SCHEDULES: Option<boolean>[] = [
  [false, 'In turn'],
  [true, 'Overlapped'],
];

export function mount(root: HTMLElement, signal: AbortSignal): void {
  let input: number[];
  const player = createPlayer(1700, signal);
  const task = segmented('Run', TASKS, MERGE, renew);
  const overlapped = segmented('Stages', SCHEDULES, false, load);
  const size = dropdown('Values', countOptions([8, 16, 32]), isSmallScreen() ? 8 : 16, renew);
  const figures = stats({ tree: 'Comparisons', network: 'In a network' });
  const key = h(
    'p',
    { class: 'hint' },
    'Ringed nodes are compared. Orange pointers have just been swapped, which moves whole subtrees at no further cost.',
  );

  function load(): void {
    const trace = [...task.value.trace(input, undefined, { overlapped: overlapped.value })];
    figures.set({
      tree: formatCount(trace.flatMap(({ comparisons }) => comparisons).length),
      network: formatCount(task.value.network(input.length).comparatorCount),
    });
    player.load(treeAnimation(trace));
  }

  function renew(): void {
    input = arrange(size.value, task.value.input);
    load();
  }

  const settings = toolbar(task, overlapped, size, h('button', { onclick: renew }, 'New input'));
  root.append(
    intro(
      'A tree that swaps pointers',
      'The adaptive bitonic sort finds by binary search what a network would exchange, and moves it with a few ' +
        'pointer swaps. That brings n log² n comparisons down to n log n.',
    ),
    workbench(player, settings, figures.element, key),
    codeCard('Any items, any comparator', 'Sort with it, or trace every comparison as this page does.', snippet),
  );
  renew();
}
