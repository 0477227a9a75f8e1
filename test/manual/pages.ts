import { marked, type Token, type Tokens } from 'marked';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/cli.js';

const DOCS = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));

/** The manual's pages, from the repository's root. */
export const PAGES = ['README.md', ...DOCS.map((name) => `docs/${name}`)];

/** Every token of a page in reading order, those inside lists and tables too. */
export function tokensOf(page: string) {
  const tokens: Token[] = [];
  marked.walkTokens(marked.lexer(readFileSync(join(ROOT, page), 'utf8')), (token) => void tokens.push(token));
  return tokens;
}

export function blocksOf(page: string) {
  return tokensOf(page)
    .filter((token): token is Tokens.Code => token.type === 'code')
    .map(({ lang = '', text }) => ({ page, lang, text, file: /^\/\/ ([\w./-]+\.\w+)/.exec(text)?.[1] }));
}

export type Block = ReturnType<typeof blocksOf>[number];

/** The code spans in a piece of Markdown. */
export const spansIn = (text: string) => [...text.matchAll(/`([^`]+)`/g)].map(([, span]) => span!);
