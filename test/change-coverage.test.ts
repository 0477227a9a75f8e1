import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { bundle, type Edits } from './support/react-app.js';
import { warm } from './support/warm.js';
import { workspace } from './support/workspace.js';

const source = ({ title = 'Shop', open = 1, close = 1, log = 1 }) => `const [out, ...buttons] = document.body.children;
document.title = '${title}';
let count = 0;
buttons[0].onclick = () => {
  count += ${open};
  if (process.env.NODE_ENV !== 'production') {
    console.log(${log});
  }
  out.textContent = count;
};
buttons[1].onclick = () => {
  count -= ${close};
  out.textContent = count;
};
`;
const MARKUP = "document.body.innerHTML = '<p>0</p><button>Open</button><button>Close</button>';";

async function sides(changes: object) {
  const app = (values: object): Edits => ({ 'src/main.jsx': `${MARKUP}\n${source(values)}` });
  const scenario = (text: string) => ({ name: text.toLowerCase(), warmUpSeconds: 0, steps: [{ tap: { text } }] });
  const [base, head] = await Promise.all([{}, changes].map((values) => bundle(workspace(app(values)))));
  const folder = workspace({
    'cv-bench.config.json': { app: { dir: head }, scenarios: ['Open', 'Close'].map(scenario) },
  });
  const gate = (...args: string[]) =>
    warm(folder, ['gate', '--base', `dir:${base}`, '--pass', 'count', '--json', ...args]);
  return { folder, gate };
}

it('says which changed lines ran, in every output, and tells loading apart', async () => {
  const { folder, gate } = await sides({ title: 'Store', open: 2, close: 2 });
  const [markdown, report] = ['out.md', 'out.html'].map((name) => join(folder, name));
  const { code, json, stderr } = await gate('open', '--markdown', markdown, '--out', report);
  expect([code, json.changeCoverage]).toMatchObject([
    0,
    { changed: 3, ran: 2, whileLoading: 1, notRun: [{ file: 'src/main.jsx', line: 13 }] },
  ]);
  for (const text of [stderr, readFileSync(markdown, 'utf8'), readFileSync(report, 'utf8')])
    expect(text).toContain('2 of 3 changed lines ran (66%), 1 of them only while loading');
});

it('calls a change that did not run "not covered", and fails it under a minimum', async () => {
  const { gate } = await sides({ close: 2, log: 2 });
  expect(await gate('open')).toMatchObject({ code: 0, stderr: expect.stringContaining('Not covered') });
  expect(await gate('open', '--min-coverage', '50')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('fails the minimum of 50%'),
  });
});

it('adds shards up, and holds only their sum to the minimum', async () => {
  const { folder, gate } = await sides({ open: 2, close: 2 });
  const files = [1, 2].map((part) => join(folder, `${part}.json`));
  for (const [index, file] of files.entries()) {
    const { code, json } = await gate('--shard', `${index + 1}/2`, '--export', file, '--min-coverage', '100');
    expect([code, json.changeCoverage.ran]).toEqual([0, 1]);
  }
  const { code, json } = await warm(workspace(), ['merge', ...files, '--min-coverage', '100', '--json']);
  expect([code, json.changeCoverage]).toMatchObject([0, { changed: 2, ran: 2 }]);
});
