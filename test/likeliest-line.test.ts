import { expect, it } from 'vitest';
import { applyEdits, bundle, type Edits } from './support/react-app.js';
import { warm } from './support/warm.js';
import { workspace } from './support/workspace.js';

async function firstCause(files: Edits, edits: Edits) {
  const [base, head] = [workspace(files), workspace(files)];
  applyEdits(head, edits);
  const steps = [{ press: { text: 'Next', key: 'Enter', times: 10, perSecond: 20 } }];
  const folder = workspace({ 's.json': { name: 's', app: { dir: await bundle(head) }, warmUpSeconds: 0, steps } });
  const flags = ['--base', `dir:${await bundle(base)}`, '--pass', 'count', '--json'];
  const { code, json, stderr } = await warm(folder, ['gate', 's.json', ...flags]);
  expect(code, stderr).toBe(1);
  const [{ file, line }] = json.comparisons[0].causes;
  return `${file}:${line}`;
}

const main = (imports: string, body: string) => `import { useState } from 'react';
import { createRoot } from 'react-dom/client';
${imports}
function App() {
  const [page, setPage] = useState(1);
  return <div><button onClick={() => setPage(page + 1)}>Next</button>{page}${body}</div>;
}
createRoot(document.getElementById('root')).render(<App />);
`;

it("is in a memo's comparator, and not a child's parameter with the name of the prop", async () => {
  const files = {
    'src/main.jsx': main("import { Sheet } from './Sheet.jsx';", '<Sheet state={{ name: "Sums", page }} />'),
    'src/parts.jsx': 'export const parts = {\n  Title: ({ text }) => <b>{text}</b>,\n};\n',
    'src/Sheet.jsx': `import { memo } from 'react';
import { parts } from './parts.jsx';
const shown = (all) => {
  const { page, ...others } = all;
  return JSON.stringify(others);
};
const Line = ({ at }) => <li>{at}</li>;
function Lines({ state }) {
  return <ul><parts.Title state={state} text="Sums" />{[...Array(400).keys()].map((at) => <Line key={at} at={at} />)}</ul>;
}
export const Sheet = memo(Lines, (before, after) => shown(before.state) === shown(after.state));
`,
  };
  const edits: Edits = { 'src/Sheet.jsx': [['page, ', '']], 'src/parts.jsx': [['({ text })', '({ text, state })']] };
  expect(await firstCause(files, edits)).toBe('src/Sheet.jsx:4');
});

it('is in a hook that has begun to read the context', async () => {
  const files = {
    'src/main.jsx': main(
      "import { Page } from './page.js';\nimport { rows } from './rows.jsx';",
      '<Page value={page}>{rows}</Page>',
    ),
    'src/page.js': `import { createContext, use } from 'react';
export const Page = createContext(0);
export function usePage(isOn) {
  return isOn ? use(Page) : 0;
}
`,
    'src/rows.jsx': `import { usePage } from './page.js';
function useMark(isOn) {
  return usePage(isOn) > 99 && isOn ? 'late' : 'due';
}
function Row({ at }) {
  const mark = useMark(at < 0);
  return <p title="Row">{at} {mark}</p>;
}
export const rows = [...Array(400).keys()].map((at) => <Row key={at} at={at} />);
`,
  };
  const edits: Edits = {
    'src/page.js': [
      ['(isOn)', '()'],
      ['isOn ? use(Page) : 0', 'use(Page)'],
    ],
    'src/rows.jsx': [
      ['usePage(isOn)', 'usePage()'],
      ['"Row"', '"A row"'],
    ],
  };
  expect(await firstCause(files, edits)).toMatch(/page.js:[34]|rows.jsx:3/);
});
