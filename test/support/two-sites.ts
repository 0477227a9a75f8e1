import { expect } from 'vitest';
import { warm } from './warm.js';
import { workspace } from './workspace.js';

/** Gates two plain sites, which differ where `$` stands. */
export async function gateSites(
  files: Record<string, string>,
  [before, after]: string[],
  scenario = {},
  flags = ['--pass', 'count'],
) {
  const side = (name: string, value = '') =>
    Object.entries(files).map(([file, text]) => [`${name}/${file}`, text.replace('$', value)]);
  const folder = workspace({
    ...Object.fromEntries([...side('base', before), ...side('head', after)]),
    's.json': {
      name: 's',
      app: { dir: 'head' },
      warmUpSeconds: 0.1,
      expectStill: true,
      steps: [{ wait: { seconds: 0.2 } }],
      ...scenario,
    },
  });
  const { code, json, stderr } = await warm(folder, ['gate', 's.json', '--base', 'dir:base', '--json', ...flags]);
  expect(json.comparisons[0].failure, stderr).toBeUndefined();
  return { folder, code, ...json.comparisons[0] };
}

const PAGE = '<p>Prices<link rel="stylesheet" href="a.css"><script type="module" src="a.js"></script>';
export const site = (script: string, more = {}) => ({ 'index.html': PAGE, 'a.css': '', 'a.js': script, ...more });
