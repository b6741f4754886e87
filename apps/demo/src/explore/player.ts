// Play, step and scrub, for every explorer.
import { h, prefersStillness, setUnavailable } from '../ui/dom.ts';
import { clamp } from '../ui/numbers.ts';

/** An algorithm's run, drawn as a pure function of time, so that it can go backwards too. */
export interface StepAnimation {
  readonly picture: Element;
  readonly steps: number;
  /** Draws the moment `share` (0 to 1) of the way through `step` (from 1). The start is all of step 0. */
  draw(step: number, share: number): void;
  /** What `step` does, in words. */
  caption(step: number): string;
}

export interface Player {
  readonly element: HTMLElement;
  /** Shows an animation from its start. */
  load(animation: StepAnimation): void;
}

export function createPlayer(stepMs: number, signal: AbortSignal): Player {
  let animation: StepAnimation;
  /** In steps. It glides towards `target`, which is whole. */
  let position = 0;
  let target = 0;
  let playing = false;
  let frame = 0;

  const screen = h('div');
  const play = h('button', { class: 'primary', onclick: togglePlaying });
  const back = h('button', { onclick: () => goTo(target - 1) }, 'Back');
  const forward = h('button', { onclick: () => goTo(target + 1) }, 'Step');
  const slider: HTMLInputElement = h('input', {
    type: 'range',
    'aria-label': 'Position',
    oninput: () => goTo(slider.valueAsNumber),
  });
  const counter = h('span', { class: 'counter' });
  const caption = h('p', { class: 'caption', role: 'status' });

  function showControls(): void {
    play.textContent = playing ? 'Pause' : 'Play';
    setUnavailable(back, target === 0);
    setUnavailable(forward, target === animation.steps);
    slider.value = String(target);
    counter.textContent = `${target} / ${animation.steps}`;
    caption.textContent = animation.caption(target);
  }

  function draw(): void {
    const shown = prefersStillness() ? target : position;
    animation.draw(Math.ceil(shown), 1 - (Math.ceil(shown) - shown));
    screen.ariaBusy = String(shown !== target);
  }

  function glide(since: number): void {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame((now) => {
      // A far target is chased faster, so that the picture keeps up with the slider.
      const reach = (Math.max(0, now - since) / stepMs) * Math.max(1, Math.abs(target - position) ** 2);
      position = clamp(target, position - reach, position + reach);
      if (position === target && playing) {
        playing = target < animation.steps;
        if (playing) target++;
        showControls();
      }
      draw();
      if (position !== target) glide(now);
    });
  }

  function goTo(step: number, keepPlaying = false): void {
    playing = keepPlaying;
    target = clamp(step, 0, animation.steps);
    showControls();
    draw();
    glide(performance.now());
  }

  function togglePlaying(): void {
    if (!playing && target === animation.steps) position = target = 0;
    goTo(playing ? target : target + 1, !playing);
  }

  signal.addEventListener('abort', () => cancelAnimationFrame(frame));
  return {
    element: h(
      'div',
      { class: 'stack' },
      h('div', { class: 'transport' }, play, back, forward, slider, counter),
      screen,
      caption,
    ),
    load(next) {
      animation = next;
      position = 0;
      slider.max = String(animation.steps);
      screen.replaceChildren(animation.picture);
      goTo(0);
    },
  };
}

/** A player with a panel of settings beside it. */
export function workbench(player: Player, ...panel: HTMLElement[]): HTMLElement {
  const cards = [h('div', { class: 'card' }, player.element), h('div', { class: 'card stack' }, ...panel)];
  return h('div', { class: 'beside workbench' }, ...cards);
}
