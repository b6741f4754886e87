// Every call that works in place, on the arrays of real frameworks, beside what the array's own `sort` does there.
import { createSorter, type Sorter, sort, sortBy, sortPairs, sortSegments } from '@bitonic/sort';
import { build } from 'esbuild';
import { produce } from 'immer';
import * as mobx from 'mobx';
import { getSnapshot, types, unprotect } from 'mobx-state-tree';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import * as vue3 from 'vue';
import Vue2 from 'vue-2';

/** For Node, Solid exports a server build in which nothing is watched, so this bundles its browser build. */
async function importForBrowser(contents, alias) {
  const stdin = { contents, resolveDir: import.meta.dirname };
  const options = { bundle: true, format: 'esm', write: false, absWorkingDir: import.meta.dirname };
  const { outputFiles } = await build({ stdin, alias, ...options });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`);
}

const solid1 = await importForBrowser("export * from 'solid-js'; export * from 'solid-js/store'", {
  'solid-js': 'solid-js-1',
});
const solid2 = await importForBrowser("export * from 'solid-js'");
mobx.configure({ enforceActions: 'never' });

const numberOf = (item) => Number(item.id ?? item);
const compare = (a, b) => numberOf(a) - numberOf(b);
const shuffled = (length) => Array.from({ length }, (_, i) => ((i + 1) * 7919) % length);
const Row = types.model({ id: types.number });

/** Each watches `items` with `watcher`, and returns a function that hands the watched array to a change. */
const frameworks = {
  'Vue 2'(items, watcher) {
    const vm = new Vue2({ data: { items } });
    vm.$watch(
      () => watcher(vm.items),
      () => {},
      { sync: true },
    );
    return (change) => change(vm.items);
  },
  'Vue 3'(items, watcher) {
    const array = vue3.reactive(items);
    vue3.watchEffect(() => watcher(array));
    return (change) => change(array);
  },
  MobX(items, watcher) {
    const array = mobx.observable(items);
    mobx.autorun(() => watcher(array));
    return (change) => change(array);
  },
  'mobx-state-tree'(items, watcher) {
    const store = types.model({ items: types.array(types.union(Row, types.number, types.string)) }).create({ items });
    unprotect(store);
    mobx.autorun(() => watcher(store.items));
    return (change) => change(store.items);
  },
  'a mutable of Solid 1'(items, watcher) {
    const array = solid1.createMutable(items);
    solid1.createRoot(() => solid1.createComputed(() => watcher(array)));
    return (change) => change(array);
  },
  'a store of Solid 1'(items, watcher) {
    const [store, setStore] = solid1.createStore(items);
    solid1.createRoot(() => solid1.createComputed(() => watcher(store)));
    return (change) => setStore(solid1.produce(change));
  },
  'a store of Solid 2'(items, watcher) {
    const [store, setStore] = solid2.createStore(items);
    solid2.createRoot(() =>
      solid2.createEffect(
        () => watcher(store),
        () => {},
      ),
    );
    solid2.flush();
    return (change) => {
      setStore((draft) => void change(draft));
      solid2.flush();
    };
  },
  Immer(items, watcher) {
    watcher(items);
    return (change) => watcher(produce(items, (draft) => void change(draft)));
  },
};
/** These hand out a draft that ends with the change, so no asynchronous sort can write to it, their own included. */
const DRAFTING = ['a store of Solid 1', 'a store of Solid 2', 'Immer'];

const asRows = (ids) => ids.map((id) => ({ id }));
const idsOf = (array) => Int32Array.from(array, numberOf);
/** Each has the items to watch, from their ids, and a call that sorts them. */
const calls = {
  'sort of numbers': [(ids) => ids, (api, array) => api.sort(array)],
  'sort of strings': [(ids) => ids.map((id) => `${id}`.padStart(6, '0')), (api, array) => api.sort(array)],
  sortBy: [asRows, (api, array) => api.sortBy(array, numberOf)],
  'sortPairs of keys': [(ids) => ids, (api, array) => api.sortPairs(array, new Uint8Array(array.length))],
  'sortPairs of values': [asRows, (api, array) => api.sortPairs(idsOf(array), array)],
  sortSegments: [asRows, (api, array) => api.sortSegments(idsOf(array), [0, array.length], { values: array })],
};

/** What a watcher sees of a change, one list of ids for each time that it runs. */
async function watch(framework, items, change) {
  const seen = [];
  const apply = frameworks[framework](items, (array) => void seen.push(array.map(numberOf)));
  await apply(change);
  await vue3.nextTick();
  return seen;
}

let sorter: Sorter;
beforeAll(async () => {
  sorter = await createSorter({ backend: 'threads', threads: 1 });
});
afterAll(() => sorter.dispose());

describe.for(Object.keys(frameworks))('on %s', (framework) => {
  test.for(Object.keys(calls))("%s shows a watcher just what the array's own sort does", async (name) => {
    const [makeItems, call] = calls[name];
    const apis = [{ sort, sortBy, sortPairs, sortSegments }, ...(DRAFTING.includes(framework) ? [] : [sorter])];
    for (const ids of [shuffled(2), shuffled(300)]) {
      const own = await watch(framework, makeItems([...ids]), (array) => array.sort(compare));
      expect(own).toEqual([ids, [...ids.keys()]]);
      for (const api of apis)
        expect(await watch(framework, makeItems([...ids]), (array) => call(api, array))).toEqual(own);
    }
  });
});

test.for(['Vue 2', 'MobX', 'a mutable of Solid 1'])(
  '%s takes more rows than a call takes arguments',
  async (framework) => {
    const ids = shuffled(150_000);
    const seen = await watch(framework, [...ids], sort);
    expect(seen.map(String)).toEqual([ids, [...ids.keys()]].map(String));
  },
);

test.for(['Vue 2', 'MobX', 'a mutable of Solid 1'])(
  '%s takes values that no comparator could order',
  async (framework) => {
    const seen = [];
    const apply = frameworks[framework](['a', undefined, 'a', 'b'], (array) => void seen.push([...array]));
    apply((values) => sortPairs([4, 1, 2, 3], values));
    expect(seen.slice(1)).toEqual([[undefined, 'a', 'b', 'a']]);
  },
);

describe('a protected tree of mobx-state-tree', () => {
  const Store = types.model({ rows: types.array(Row) }).actions(() => ({ run: (action) => action() }));

  test('keeps its models through a sort in an action', () => {
    const store = Store.create({ rows: asRows([2, 1]) });
    const [two, one] = store.rows;
    store.run(() => sortBy(store.rows, numberOf));
    expect(store.rows[0]).toBe(one);
    expect(store.rows[1]).toBe(two);
    expect(getSnapshot(store.rows)).toEqual(asRows([1, 2]));
  });

  test('refuses a sort outside an action, and the keys stay with their rows', () => {
    const store = Store.create({ rows: asRows([2, 1]) });
    for (const keys of [[2, 1], Int8Array.of(2, 1)]) {
      expect(() => sortPairs(keys, store.rows)).toThrow(/protected/);
      expect([[...keys], getSnapshot(store.rows)]).toEqual([[2, 1], asRows([2, 1])]);
    }
  });
});

test('a watcher that throws in the middle of the writes loses no row', () => {
  const array = vue3.reactive([3, 1, 2]);
  vue3.effect(() => {
    if (array[1] === 2) throw new Error('The watcher failed.');
  });
  expect(() => sort(array)).toThrow('The watcher failed.');
  expect([...array]).toEqual([3, 1, 2]);
});

test('a subclass with a sort of its own gets our order', () => {
  class Newest extends Array {
    sort() {
      return super.sort((a, b) => b - a);
    }
  }
  expect([...sort(Newest.from([2, 3, 1]))]).toEqual([1, 2, 3]);
});
