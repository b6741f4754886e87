import { ROOT } from '@bitonic/release/packages';
import { defineConfig } from 'vitepress';
import { findRepository } from '../../scripts/repository.js';
import { siteBase } from '../tools/base.ts';
import { figures } from '../tools/figures/plugin.ts';
import { documentedPackages } from '../tools/pages.ts';

const group = (text: string, pages: Record<string, string>) => ({
  text,
  items: Object.entries(pages).map(([page, text]) => ({ text, link: `/${page}` })),
});

const manual = [
  group('Guide', {
    'getting-started': 'Getting started',
    installing: 'Installing',
    rows: 'Rows and text',
    frames: 'Frames and batches',
    async: 'Off the main thread',
    order: 'Order, limits and errors',
    'coming-from': 'From lodash, NumPy or PyTorch',
    choosing: 'What to choose',
  }),
  group('Back ends', {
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
    papers: "The papers' experiments",
    sizes: 'Package sizes',
    architecture: 'Architecture',
    contributing: 'Contributing',
  }),
];

const api = group('Packages', Object.fromEntries(documentedPackages().map(({ name }) => [`api/${name}`, name])));

const base = siteBase();
const repository = findRepository(ROOT);

export default defineConfig({
  base,
  title: 'Bitonic',
  description: 'Fast sorting of rows, text and numbers in JavaScript, on WebAssembly SIMD, workers, WebGPU and MPI.',
  head: [['link', { rel: 'icon', href: `${base}demo/favicon.svg` }]],
  outDir: 'dist',
  // The demo is copied in afterwards, and tools/links.ts then checks these too.
  ignoreDeadLinks: [/^\/demo\//],
  markdown: { config: figures },
  // Pages of wide tables take the room of the outline.
  transformPageData({ relativePath, frontmatter }) {
    if (['benchmarks.md', 'papers.md'].includes(relativePath)) frontmatter.aside = false;
  },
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
      ...(repository ? [{ text: 'Source', link: repository.url }] : []),
    ],
    sidebar: { '/api/': [api], '/': manual },
  },
});
