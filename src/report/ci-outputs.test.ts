import { expect, it } from 'vitest';
import { countOf, runOf } from '../../test/support/runs.js';
import { compare } from '../analyse/compare/compare.js';
import { entryOf, type Entry, type Result } from '../analyse/result.js';
import { renderAnnotations } from './annotations.js';
import { renderCsv } from './csv.js';
import { renderJunit } from './junit.js';
import { renderMarkdown } from './markdown.js';
import { plain } from './terminal/text.js';

const ODD = '</td><img src=x> | [a](b) `c` @team 100%, "q"\n::error::x\u0007';

function regressed(name: string, rest: Partial<Entry> = {}): Entry {
  const [base, head] = [1e6, 2e6].map((calls) =>
    runOf([countOf({ [name]: calls }), countOf({ [name]: calls })], { scenario: name }),
  );
  const comparison = compare(base!, head!);
  comparison.causes[0].chain = `${name} adds work`;
  return entryOf(head!, { base, comparison, ...rest });
}
const failed = (failure: string) => entryOf(runOf([], { status: 'failed', failure }));
const resultOf = (...entries: Entry[]): Result => ({ kind: 'comparison', command: 'cv-bench gate', entries });

it('Markdown keeps names and reasons as text', () => {
  const text = renderMarkdown(resultOf(regressed(ODD, { accepted: ODD })));
  expect(text).toContain('&lt;/td&gt;&lt;img src=x&gt; \\| \\[a\\](b) \\`c\\` @&#8203;team');
  expect(text).not.toMatch(/<img|@team|^::/m);
});

it("Markdown fences a failure's output", () => {
  expect(renderMarkdown(resultOf(failed('```\n# out')))).toContain('````text\n```\n# out\n````');
});

it('Markdown fits in a comment, worst first, however many scenarios there are', () => {
  const many = Array<Entry>(100).fill(regressed('long '.repeat(40)));
  const text = renderMarkdown(resultOf(...many, failed('It crashed.')));
  expect(text.length).toBeLessThan(65_536);
  expect(text).toMatch(/1 failed, 100 regressed[^]*It crashed[^]*more are in the HTML report/);
});

it('annotations stay one command on one line', () => {
  const [line, ...others] = renderAnnotations(resultOf(regressed(ODD)));
  expect(line).toMatch(/^::error file=[^,:\n]+,line=1,title=[^,:\n]+::[^\n]*100%25[^\n]*$/);
  expect(others).toEqual([]);
  expect(renderAnnotations(resultOf(regressed('a', { accepted: 'why' })))[0]).toMatch(/^::notice /);
});

it('annotations leave a line alone that only grew', () => {
  const entry = regressed('a');
  delete entry.comparison!.causes[0].chain;
  expect(renderAnnotations(resultOf(entry))).toEqual([expect.stringMatching(/^::error title=/)]);
});

it('annotations mark the located line, or else name the measured one', () => {
  const result = resultOf(regressed('a'));
  expect(renderAnnotations(result, () => ({ file: 'old.js', line: 9 }))[0]).toMatch(/^::error file=old\.js,line=9,/);
  expect(renderAnnotations(result, () => undefined)[0]).toMatch(/^::error title=[^,:]+::[^:]+:1: /);
});

it("the terminal gives a runner no command in users' text", () => {
  expect(plain('::error::a\n  ::stop-commands::b ##[error]c')).not.toMatch(/^\s*::|##\[/m);
});

it('JUnit escapes text, and fails what fails the command', () => {
  const fresh = entryOf(runOf([]), { isNew: true });
  const xml = renderJunit(resultOf(regressed(ODD), regressed('a', { accepted: ODD }), failed(']]> & <'), fresh));
  expect(xml).toContain('tests="4" failures="1" errors="1" skipped="1"');
  expect(xml).toContain('name="&lt;/td&gt;&lt;img src=x&gt; | [a](b) `c` @team 100%, &quot;q&quot;&#10;::error::x�"');
  expect(xml).not.toMatch(/<img|\]\]>|& /);
});

it.each([
  ['=1+1', "'=1+1"],
  [' @SUM(A1)', "' @SUM(A1)"],
  ['a;-1', `"a;'-1"`],
  ['say "hi", twice', '"say ""hi"", twice"'],
])('CSV makes %j inert, and leaves numbers as they are', (scenario, cell) => {
  const metrics = { 'heap-growth': { value: -5, unit: 'bytes', pass: 'live', iterations: 1, exact: false } } as const;
  const csv = renderCsv([{ header: runOf([], { scenario }), metrics }]);
  expect(csv).toContain(`,${cell},web,`);
  expect(csv).toContain(',bytes,-5,');
});
