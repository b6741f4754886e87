// Builds some pages of the site: `build-pages.ts <folder> <page> ...`. The site's config needs tsx, so a test runs this.
import { build } from 'vitepress';
import { DOCS } from '../tools/pages.ts';

const [outDir, ...pages] = process.argv.slice(2);
await build(DOCS, {
  outDir,
  onAfterConfigResolve(config) {
    Object.assign(config, { pages, ignoreDeadLinks: true });
    // The search index would read every page.
    config.site.themeConfig.search = undefined;
  },
});
