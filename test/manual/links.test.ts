import Slugger from 'github-slugger';
import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../support/cli.js';
import { commandFlags, flagsOf, idleProgram } from '../support/program.js';
import { PAGES, tokensOf } from './pages.js';

const spansOf = (page: string): string[] =>
  tokensOf(page).flatMap((token) => (token.type === 'codespan' ? token.text : []));

function anchorsOf(page: string) {
  const slugger = new Slugger();
  return tokensOf(page).flatMap((token) => (token.type === 'heading' ? slugger.slug(token.text) : []));
}

function linksOf(page: string) {
  return tokensOf(page)
    .flatMap((token): string[] => (token.type === 'link' || token.type === 'image' ? [token.href] : []))
    .filter((href) => !URL.canParse(href))
    .map((href) => href.split('#'))
    .map(([path, anchor]) => ({ file: path ? posix.join(posix.dirname(page), path) : page, anchor }));
}

it.each([...PAGES, 'app-under-test/mobile/README.md'])('resolves the links of %s', (page) => {
  for (const { file, anchor } of linksOf(page)) {
    expect(existsSync(join(ROOT, file)), file).toBe(true);
    if (anchor !== undefined) expect(anchorsOf(file), file).toContain(anchor);
  }
});

it('reaches every page from the README', () => {
  expect(['README.md', ...linksOf('README.md').map(({ file }) => file)]).toEqual(expect.arrayContaining(PAGES));
});

describe.each(PAGES)('the prose of %s', (page) => {
  it("names only the repository's own paths", () => {
    const paths = spansOf(page).filter((span) => /^(src|server|test|bench|\.ci)\/[\w./-]*$/.test(span));
    expect(paths.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
  });

  it('names only real commands and flags', () => {
    const commands = Object.entries(commandFlags());
    for (const span of spansOf(page).filter((each) => /^(cv-bench |--[a-z])/.test(each))) {
      const [, name = ''] = /^cv-bench (\w+)/.exec(span) ?? [];
      const named = commands.filter(([usage]) => name === '' || usage.split(' ')[0] === name);
      const known = ['--help', ...flagsOf(idleProgram()), ...named.flatMap(([, flags]) => flags)];
      expect(named, span).not.toEqual([]);
      expect(known, span).toEqual(expect.arrayContaining(span.match(/--[a-z-]+/g) ?? []));
    }
  });
});
