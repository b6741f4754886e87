import { planRemaps, possibleStrategies, type RemapPlan, type Strategy } from '@bitonic/layout';
import snippet from '../snippets/layouts.ts?raw';
import { countOptions, dropdown, toolbar } from '../ui/controls.ts';
import { h, isSmallScreen } from '../ui/dom.ts';
import { formatCount } from '../ui/format.ts';
import { powersOfTwo } from '../ui/numbers.ts';
import { codeCard, intro, stats } from '../ui/parts.ts';
import { layoutAnimation } from './layout-animation.ts';
import { createCostTable } from './layout-costs.ts';
import { createPlayer, workbench } from './player.ts';

const IDEAS: Record<Strategy, string> = {
  blocked: 'Never remap. For each step between processors, partners swap all their keys.',
  'cyclic-blocked': 'In each stage, distribute the keys cyclically and then gather them into blocks again.',
  smart: 'Make the next lg(N/P) steps local with each remap, which takes the fewest remaps.',
  'smart-tail': 'Like smart, but the short run of steps comes first.',
  'smart-middle': 'Like smart, but with short runs of steps both first and last.',
  'min-volume': 'Search for the layouts that send the fewest keys.',
};
const STRATEGIES = Object.keys(IDEAS).map((name) => [name, name] as const);

export function mount(root: HTMLElement, signal: AbortSignal): void {
  let plans: RemapPlan[];
  const player = createPlayer(1600, signal);
  const costs = createCostTable();
  const keys = dropdown('Keys, N', countOptions(powersOfTwo(6, 24)), isSmallScreen() ? 64 : 256, replan);
  const processors = dropdown('Processors, P', countOptions(powersOfTwo(1, 6)), isSmallScreen() ? 8 : 16, replan);
  const strategy = dropdown('Strategy', STRATEGIES, 'smart', load);
  const figures = stats({ remaps: 'Remaps', volume: 'Keys each sends' });
  const idea = h('p', { class: 'hint' });
  const problem = h('p', { class: 'problem', role: 'alert' });

  function load(): void {
    const wanted = plans.find((plan) => plan.strategy === strategy.value);
    const plan = wanted ?? plans[0];
    problem.textContent = wanted ? '' : `${strategy.value} needs more keys a processor, so this is ${plan.strategy}.`;
    idea.textContent = IDEAS[plan.strategy];
    figures.set({ remaps: formatCount(plan.remaps.length), volume: formatCount(plan.volume) });
    player.load(layoutAnimation(plan));
  }

  function replan(): void {
    const size = { keys: keys.value, processors: processors.value };
    plans = possibleStrategies(size).map((name) => planRemaps({ ...size, strategy: name }));
    costs.show(plans);
    load();
  }

  root.append(
    intro(
      'Moving keys as seldom as possible',
      'A layout decides which steps of the network a processor can run alone. When they run out, the keys are ' +
        'remapped. One planner does this for GPU tiles, threads and MPI ranks.',
    ),
    workbench(player, toolbar(keys, processors, strategy), figures.element, h('div', {}, problem, idea)),
    costs.element,
    codeCard('Plans are plain data', 'Get every remap with its masks and peers, and what it costs.', snippet),
  );
  replan();
}
