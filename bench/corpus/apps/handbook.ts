import type { CorpusApp } from '../app.js';
import { HANDBOOK_EDITS } from './handbook-edits.js';
import { Filler, times } from './site/filler.js';
import { siteApp } from './site/site-app.js';

const ARTICLES = 4;

function snippet(filler: Filler): string {
  const name = filler.words(1);
  return `export async function ${name}List(client, { limit = ${filler.below(100)} } = {}) {
  // ${filler.title(6)}
  const { items } = await client.get('/${name}', { limit, order: '${filler.words(1)}' });
  return items.filter((item) => item.${filler.words(1)} !== null).map(({ id }) => \`${name}-\${id}\`);
}`;
}

function generate(): Record<string, unknown> {
  const filler = new Filler(2);
  const pages = times(1200, (id) => ({
    id,
    title: filler.title(4),
    summary: filler.title(14),
    headings: times(6, () => filler.title(3)),
    article: id % ARTICLES,
  }));
  const article = () => ({
    markdown: times(8, () => `## ${filler.title(3)}\n\n${filler.title(60)} \`${filler.words(1)}\`.`).join('\n\n'),
    examples: times(36, (index) => ({
      title: `${index + 1}. ${filler.title(3)}`,
      code: times(5, () => snippet(filler)).join('\n\n'),
    })),
  });
  return {
    'public/data/pages.json': pages,
    ...Object.fromEntries(times(ARTICLES, (index) => [`public/data/articles/${index}.json`, article()])),
  };
}

/** A documentation site: fuzzy search as you type, and a lazy article with highlighted code. */
export const handbook: CorpusApp = {
  ...siteApp('handbook', generate),
  scenario: {
    name: 'handbook',
    app: { dir: 'dist' },
    ready: { testId: 'results' },
    viewport: { width: 1100, height: 720 },
    steps: [
      { type: { testId: 'search', text: 'cache' } },
      { expect: { selector: '[data-query="cache"]' } },
      { tap: { testId: 'result-0' } },
      { expect: { testId: 'guide' } },
      { tap: { testId: 'examples-tab' } },
      { expect: { testId: 'examples' } },
      { wait: { seconds: 0.3 } },
      { tap: { testId: 'guide-tab' } },
      { expect: { testId: 'guide' } },
      { tap: { testId: 'examples-tab' } },
      { expect: { testId: 'examples' } },
      { wait: { seconds: 0.2 } },
      { tap: { testId: 'home' } },
      { expect: { testId: 'results' } },
    ],
  },
  edits: HANDBOOK_EDITS,
};
