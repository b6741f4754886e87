// Every strategy's traffic and LogGP time, on a machine that the visitor can change.
import { logGPTime, type RemapPlan } from '@bitonic/layout';
import { field, toolbar } from '../ui/controls.ts';
import { h } from '../ui/dom.ts';
import { formatCount, formatTime, messageOf } from '../ui/format.ts';
import { headerRow, scroller } from '../ui/parts.ts';

const PARAMETERS: readonly (readonly [label: string, initial: number])[] = [
  ['Latency L (µs)', 8.6],
  ['Overhead o (µs)', 1.7],
  ['Gap g (µs)', 14.2],
  ['Gap a byte G (µs)', 0.03],
  ['Bytes a key', 4],
];

export interface CostTable {
  readonly element: HTMLElement;
  show(plans: readonly RemapPlan[]): void;
}

function costRow(plan: RemapPlan, microseconds: number, all: readonly number[]): HTMLElement {
  const cheapest = microseconds === Math.min(...all);
  const share = microseconds / (Math.max(...all) || 1);
  const counts = [plan.remaps.length, plan.volume, plan.messages].map((count) => h('td', {}, formatCount(count)));
  const bar = h('div', { class: 'bar', style: `--share: ${share}` }, h('div'));
  return h(
    'tr',
    { class: cheapest && 'cheapest' },
    h('th', { scope: 'row' }, plan.strategy),
    h('td', { class: 'time' }, h('div', {}, bar, h('span', {}, formatTime(microseconds / 1000)))),
    ...counts,
  );
}

export function createCostTable(): CostTable {
  let plans: readonly RemapPlan[] = [];
  const inputs = PARAMETERS.map(([, value]) =>
    h('input', { type: 'number', min: 0, step: 'any', value, oninput: fill }),
  );
  const body = h('tbody');
  const problem = h('p', { class: 'problem', role: 'alert' });

  function fill(): void {
    const [latency, overhead, gap, gapPerByte, bytesPerKey] = inputs.map((input) => input.valueAsNumber);
    try {
      const times = plans.map((plan) => logGPTime(plan, { latency, overhead, gap, gapPerByte, bytesPerKey }));
      body.replaceChildren(...plans.map((plan, index) => costRow(plan, times[index], times)));
      problem.textContent = '';
    } catch (error) {
      body.replaceChildren();
      problem.textContent = messageOf(error);
    }
  }

  const columns = ['Strategy', 'LogGP time', 'Remaps', 'Keys sent', 'Messages'];
  const element = h(
    'section',
    { class: 'card stack costs' },
    h('h2', {}, 'What each strategy costs'),
    toolbar(...PARAMETERS.map(([label], index) => field(label, inputs[index]))),
    h('div', {}, problem, scroller('Costs by strategy', h('table', {}, headerRow(columns), body))),
    h(
      'p',
      { class: 'hint' },
      'With few keys the count of messages decides; raise N and the volume takes over. Times model the busiest ' +
        "processor's communication, not its local work. The defaults are rough figures for a Meiko CS-2.",
    ),
  );
  return {
    element,
    show(next) {
      plans = next;
      fill();
    },
  };
}
