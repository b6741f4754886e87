import { publishedPackages } from '@bitonic/release/packages';
import { defineConfig } from 'vitepress';
import { figures } from '../tools/figures/plugin.ts';

const group = (text: string, pages: Record<string, string>) => ({
  text,
  items: Object.entries(pages).map(([page, text]) => ({ text, link: `/${page}` })),
});

const manual = [
  group('Guide', {
    'getting-started': 'Getting started',
    choosing: 'What to choose',
    order: 'Order, limits and errors',
    frames: 'Frames and batches',
    async: 'Off the main thread',
    webgpu: 'WebGPU',
    workers: 'Worker threads',
    parallel: 'Sorting on ranks',
    mpi: 'MPI',
  }),
  group('Recipes', {
    'recipes/splats': 'Depth-sort splats',
    'recipes/table': 'Sort a table',
    'recipes/top-k': 'Top-k logits',
    'recipes/arrow': 'Arrow columns',
    'recipes/three': 'three.js and other engines',
    'recipes/cluster': 'Quantiles on a cluster',
  }),
  group('Algorithms', {
    networks: 'Sorting networks',
    cpu: 'The one-thread sort',
    'adaptive-sort': 'Adaptive bitonic sort',
    layouts: 'Layouts and passes',
    departures: 'Departures from the papers',
  }),
  group('Project', {
    benchmarks: 'Benchmarks',
    sizes: 'Package sizes',
    architecture: 'Architecture',
    contributing: 'Contributing',
  }),
];

const api = group('Packages', Object.fromEntries(publishedPackages().map(({ name }) => [`api/${name}`, name])));

export default defineConfig({
  title: 'Bitonic',
  description: 'Fast sorting for JavaScript on WebAssembly SIMD, worker threads, WebGPU and MPI.',
  head: [['link', { rel: 'icon', href: '/demo/favicon.svg' }]],
  outDir: 'dist',
  // The demo is copied in afterwards, and tools/links.ts then checks these too.
  ignoreDeadLinks: [/^\/demo\//],
  markdown: { config: figures },
  themeConfig: {
    logo: '/demo/favicon.svg',
    search: { provider: 'local' },
    outline: [2, 3],
    nav: [
      { text: 'Guide', link: '/getting-started' },
      { text: 'API', link: '/api/', activeMatch: '^/api/' },
      { text: 'Benchmarks', link: '/benchmarks' },
      // A target makes the router leave the page to the browser.
      { text: 'Demo', link: '/demo/', target: '_self' },
    ],
    sidebar: { '/api/': [api], '/': manual },
  },
});
