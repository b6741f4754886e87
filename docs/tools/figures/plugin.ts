import type { MarkdownRenderer } from 'vitepress';
import { findTables, readReports } from '../results/reports.ts';
import { drawChart } from './chart.ts';
import { CHARTS } from './chart-list.ts';
import { FIGURES, type Figure } from './list.ts';

function draw(kind: string, name: string): Figure {
  if (kind === 'figure' && name in FIGURES) return FIGURES[name]();
  if (kind === 'chart' && name in CHARTS) return drawChart(findTables(readReports(), name)[0], CHARTS[name]);
  throw new Error(`There is no ${kind} named '${name}'; see docs/tools/figures.`);
}

/** Turns the comments `<!-- figure name -->` and `<!-- chart id -->` into drawings. */
export function figures(markdown: MarkdownRenderer): void {
  markdown.core.ruler.after('block', 'figures', ({ tokens }) => {
    for (const token of tokens.filter(({ type }) => type === 'html_block')) {
      token.content = token.content.replace(/<!-- (figure|chart) (\S+) -->/g, (_, kind, name) => {
        const { html, caption } = draw(kind, name);
        // As a string, the drawing is spared Vue's compiler, which is slow on it and refuses its <style>.
        const content = markdown.utils.escapeHtml(JSON.stringify(html));
        // The caption, or the table that follows a chart, says it in words.
        const drawing = `<div aria-hidden="true" data-drawing="${name}" v-html="${content}"></div>`;
        return `<figure class="${kind}">${drawing}${caption && `<figcaption>${caption}</figcaption>`}</figure>`;
      });
    }
  });
}
