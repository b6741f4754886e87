import { describeAdapter, findAdapter, whyNoAdapter } from '../adapter.ts';
import snippet from '../snippets/splats.ts?raw';
import { h } from '../ui/dom.ts';
import { messageOf } from '../ui/format.ts';
import { codeCard, intro, notice } from '../ui/parts.ts';
import './splats.css';

function noWebGpu(): HTMLElement {
  const link = (route: string, text: string) => h('li', {}, h('a', { href: `#/${route}` }, text));
  return notice(
    'WebGPU is not available',
    h('p', {}, `${whyNoAdapter()} The splats need it, but the rest of the demo does not.`),
    h(
      'ul',
      {},
      link('flights', 'Sort a million flights'),
      link('explore', 'Step through the algorithms'),
      link('benchmark', 'Benchmark this device'),
    ),
  );
}

/** Runs the scene on a device of its own, until the visitor leaves or the device fails. */
async function start(place: HTMLElement, leaving: AbortSignal): Promise<void> {
  const adapter = await findAdapter();
  if (!adapter) return place.replaceChildren(noWebGpu());

  const failing = new AbortController();
  const signal = AbortSignal.any([leaving, failing.signal]);
  function onError(error: unknown): void {
    if (signal.aborted) return;
    failing.abort();
    const again = h('button', { onclick: () => start(place, leaving) }, 'Start again');
    place.replaceChildren(notice('The GPU stopped', h('p', {}, messageOf(error)), again));
  }

  try {
    const [{ mountStage }, device] = await Promise.all([import('./stage.ts'), adapter.requestDevice()]);
    if (signal.aborted) return device.destroy();
    signal.addEventListener('abort', () => device.destroy());
    device.lost.then(({ message }) => onError(`The device was lost. ${message}`));
    device.addEventListener('uncapturederror', ({ error }) => onError(error.message));
    await mountStage(place, { device, adapter: describeAdapter(adapter), signal, onError });
  } catch (error) {
    onError(error);
  }
}

export function mount(root: HTMLElement, signal: AbortSignal): Promise<void> {
  const place = h('div', {}, h('div', { class: 'stage' }));
  root.append(
    intro(
      'Up to a million splats, sorted every frame',
      'Translucent things look right only when drawn from back to front. Bitonic sorts these by depth on the GPU, ' +
        'with no readback. Turn sorting off to see why it matters.',
    ),
    place,
    codeCard(
      'Two calls in your renderer',
      'The sorter runs on your device and records into your encoder. It never submits or waits.',
      snippet,
    ),
  );
  return start(place, signal);
}
