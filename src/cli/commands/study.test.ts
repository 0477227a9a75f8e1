import { expect, test } from 'vitest';
import { cli } from '../../../test/support/cli.js';
import { workspace } from '../../../test/support/workspace.js';

test('shows its ranking when the report cannot be written', async () => {
  const app = { dir: '.', variants: { other: {} } };
  const cwd = workspace({
    'index.html': '<!doctype html><p>Orders</p>',
    'idle.json': { name: 'idle', app, warmUpSeconds: 0, steps: [{ wait: { seconds: 0.05 } }] },
    reports: 'A file, where the folder should be.',
  });
  const { code, stdout, stderr } = await cli(cwd, ['study', 'idle.json', '--pass', 'count']);
  expect(code, stderr).toBe(0);
  expect(stdout).toContain('other');
  expect(stderr).toContain('Could not write');
});
