import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from './react-app.js';
import { writeFiles } from './cli.js';

const screenSource = (index: number) => `import { useState } from 'react';
const ROWS = 30;
export default function Screen${index}() {
  const [count, setCount] = useState(0);
  const add = () => {
    setCount(count + 1);
  };
  return (
    <section>
      <button onClick={add}>Add</button>
      <p>Screen ${index} has {count}</p>
      {Array.from({ length: ROWS }, (_, row) => <p key={row}>Row {row}</p>)}
    </section>
  );
}
`;

export const SLOW_ADD = [
  'setCount(count + 1);',
  'for (const end = performance.now() + 80; performance.now() < end; );\n    setCount(count + 1);',
];

/** Builds an app whose screens are in a menu, every other one in a chunk of its own. `edits` are by file. */
export function buildScreens(folder: string, screens: number, edits: Record<string, string[]> = {}) {
  const all = Array.from({ length: screens }, (_, index) => index);
  const load = (index: number) =>
    index % 2
      ? `const S${index} = lazy(() => import('./Screen${index}.jsx'));`
      : `import S${index} from './Screen${index}.jsx';`;
  const files = {
    ...Object.fromEntries(all.map((index) => [`Screen${index}.jsx`, screenSource(index)])),
    'main.css': 'p { margin: 0 }',
    'main.jsx': `import { lazy, Suspense, useState } from 'react';
import { createRoot } from 'react-dom/client';
import './main.css';
${all.map(load).join('\n')}
const SCREENS = [${all.map((index) => `S${index}`).join()}];
function App() {
  const [Screen, show] = useState(() => 'main');
  return <>{SCREENS.map((each, index) => <button key={index} data-testid={'open-' + index} onClick={() => show(() => each)}>Open {'abcdefghij'[index]}</button>)}<Suspense><Screen /></Suspense></>;
}
createRoot(document.getElementById('root')).render(<App />);
`,
  };
  const edited = Object.entries(files).map(([name, text]) => {
    const [from = '', to = ''] = edits[name] ?? [];
    return [`src/${name}`, text.replace(from, to)];
  });
  rmSync(join(folder, 'dist'), { recursive: true, force: true });
  return bundle(writeFiles(folder, Object.fromEntries(edited)));
}

export const screenScenario = (index: number) => ({
  name: `screen-${index}`,
  warmUpSeconds: 0.1,
  steps: [{ tap: { testId: `open-${index}` } }, { tap: { text: 'Add' } }, { expect: { text: 'has 1' } }],
});
