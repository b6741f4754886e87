import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '@bitonic/release/packages';
import { build } from 'vitepress';
import { writeApiPages } from './api.ts';
import { siteBase } from './base.ts';
import { deadLinks } from './links.ts';
import { DOCS, documentedPackages } from './pages.ts';

const site = join(DOCS, 'dist');

await writeApiPages(documentedPackages(), join(DOCS, 'api'));
await build(DOCS);
cpSync(join(ROOT, 'apps/demo/dist'), join(site, 'demo'), { recursive: true });

const dead = deadLinks(site, siteBase());
if (dead.length > 0) throw new Error(`These links are dead:\n${dead.join('\n')}`);
