import type { View } from './views.ts';

interface Level<Value> {
  readonly byBuffer: WeakMap<GPUBuffer, Level<Value>>;
  readonly byOffsets: Map<string, Value>;
}

/** Bounds the cache of a caller who moves through one buffer for ever. */
const MAX_PLACES = 1024;

const emptyLevel = <Value>(): Level<Value> => ({ byBuffer: new WeakMap(), byOffsets: new Map() });

/** Remembers something for each list of views, without keeping their buffers alive. */
export class ViewCache<Value> {
  readonly #root: Level<Value> = emptyLevel();

  get(views: readonly (View | undefined)[], make: () => Value): Value {
    let level = this.#root;
    let offsets = '';
    for (const view of views) {
      offsets += view ? `${view.binding.offset}+${view.start}/${view.binding.size},` : ',';
      if (!view) continue;
      const next = level.byBuffer.get(view.binding.buffer) ?? emptyLevel();
      level.byBuffer.set(view.binding.buffer, next);
      level = next;
    }
    const { byOffsets } = level;
    let value = byOffsets.get(offsets);
    if (value === undefined) {
      if (byOffsets.size === MAX_PLACES) byOffsets.clear();
      value = make();
      byOffsets.set(offsets, value);
    }
    return value;
  }
}
