import { bitonicNetwork, type Network, oddEvenMergeNetwork } from '@bitonic/network';
import snippet from '../snippets/network.ts?raw';
import { countOptions, dropdown, type Option, toolbar } from '../ui/controls.ts';
import { h, isSmallScreen } from '../ui/dom.ts';
import { formatCount } from '../ui/format.ts';
import { codeCard, intro, stats } from '../ui/parts.ts';
import { networkAnimation } from './network-animation.ts';
import { createPlayer, workbench } from './player.ts';
import { ARRANGEMENTS, arrange } from './values.ts';

const NETWORKS: Option<(inputs: number) => Network>[] = [
  [(inputs) => bitonicNetwork(inputs), 'Bitonic, alternating'],
  [(inputs) => bitonicNetwork(inputs, { form: 'flip' }), 'Bitonic, all ascending'],
  [oddEvenMergeNetwork, 'Odd-even merge'],
];

export function mount(root: HTMLElement, signal: AbortSignal): void {
  const player = createPlayer(900, signal);
  const kind = dropdown('Network', NETWORKS, NETWORKS[0][0], load);
  const size = dropdown('Values', countOptions([4, 6, 8, 11, 16, 21, 32]), isSmallScreen() ? 8 : 16, load);
  const arrangement = dropdown('Input', ARRANGEMENTS, 'shuffled', load);
  const figures = stats({ depth: 'Steps', comparators: 'Comparators' });

  function load(): void {
    const network = kind.value(size.value);
    figures.set({ depth: formatCount(network.depth), comparators: formatCount(network.comparatorCount) });
    player.load(networkAnimation(network, arrange(size.value, arrangement.value)));
  }

  const settings = toolbar(kind, size, arrangement, h('button', { onclick: load }, 'New input'));
  root.append(
    intro(
      'Values flowing through a network',
      'A sorting network makes the same comparisons whatever the input, and those of one step are independent. ' +
        'That is why it suits SIMD lanes and GPUs.',
    ),
    workbench(player, settings, figures.element),
    codeCard('Networks are plain data', 'Build one of any size, then run it, verify it or draw it.', snippet),
  );
  load();
}
