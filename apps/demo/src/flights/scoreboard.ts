// Our time beside the built-in sort's.
import { h } from '../ui/dom.ts';
import { formatTime } from '../ui/format.ts';
import { stats } from '../ui/parts.ts';

export interface Score {
  readonly status: string;
  readonly ours?: number;
  readonly builtIn?: number;
  /** The longest that the page went without a frame during our sort. */
  readonly longestFrame?: number;
}

export interface Scoreboard {
  readonly element: HTMLElement;
  show(score: Score): void;
}

const timeOrDash = (ms: number | undefined) => (ms === undefined ? '–' : formatTime(ms));

function lane(name: string, label: string) {
  const figure = stats({ [name]: label });
  const bar = h('div', { class: 'bar' }, h('div'));
  return {
    element: h('div', { class: `lane ${name}` }, figure.element, bar),
    show(ms: number | undefined, longest: number) {
      figure.set({ [name]: timeOrDash(ms) });
      bar.style.setProperty('--share', String(ms ? ms / longest : 0));
    },
  };
}

function verdict(ours: number, builtIn: number): string {
  return builtIn >= ours ? `${(builtIn / ours).toFixed(1)}× faster` : `${(ours / builtIn).toFixed(1)}× slower`;
}

export function createScoreboard(): Scoreboard {
  const [ourLane, builtInLane] = [lane('ours', 'Bitonic, on workers'), lane('built-in', 'Array.prototype.sort')];
  const figures = stats({ ratio: 'Bitonic is', frame: 'Longest frame' });
  const line = h('p', { role: 'status' });
  return {
    element: h('div', { class: 'card stack scoreboard' }, ourLane.element, builtInLane.element, figures.element, line),
    show({ status, ours, builtIn, longestFrame }) {
      const longest = Math.max(ours ?? 0, builtIn ?? 0);
      ourLane.show(ours, longest);
      builtInLane.show(builtIn, longest);
      figures.set({ ratio: ours && builtIn ? verdict(ours, builtIn) : '–', frame: timeOrDash(longestFrame) });
      line.textContent = status;
    },
  };
}
