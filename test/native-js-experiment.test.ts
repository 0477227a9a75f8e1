import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { cli, ROOT, writeFiles } from './support/cli.js';
import { applyEdits } from './support/react-app.js';
import { commit, repository } from './support/repository.js';

it('confirms the hunk of a native app', async () => {
  const root = repository();
  cpSync(join(ROOT, 'test', 'apps', 'native-harms'), root, { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(root, 'node_modules'), 'junction');
  const steps = [{ scroll: { pxPerSecond: 1500, seconds: 2 } }];
  writeFiles(root, { 'case.json': { name: 'case', app: { native: { component: 'Posts' } }, steps } });
  commit(root, 'Add the app');
  applyEdits(root, {
    'index.jsx': [
      ['<Card id={item.id} />', '<Card key={item.id} id={item.id} />'],
      ['log.length = 0;', 'log.splice(0);'],
    ],
  });
  const flags = ['--base', 'HEAD', '--pass', 'count', '--experiment', '500', '--json'];
  const { code, json, stderr } = await cli(root, ['gate', 'case.json', ...flags]);
  expect(code, stderr).toBe(1);
  expect(json.comparisons[0].causes[0], stderr).toMatchObject({
    confirmed: true,
    code: expect.stringContaining('key={item.id}'),
  });
});
