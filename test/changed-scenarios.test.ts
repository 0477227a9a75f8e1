import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, it, vi } from 'vitest';
import { BIN, writeFiles } from './support/cli.js';
import { applyEdits } from './support/react-app.js';
import { BREAK_MEMO, commit, repository, tickerRepository } from './support/repository.js';
import { warm } from './support/warm.js';

const button = (name: string, ms = 0) =>
  `<!doctype html><button onclick="for (const end = performance.now() + ${ms}; performance.now() < end; ); this.nextSibling.data += '.'">${name}</button>Done`;
const tap = (text: string, more = {}) => ({ tap: { text, ...more } });

async function gate(page: string, steps: object[], baseSteps: object[] = [tap('Reset')], basePage = button('Reset')) {
  const scenario = (some: object[]) => ({
    name: 's',
    app: { query: { a: 1 } },
    timeoutSeconds: 5,
    warmUpSeconds: 0,
    steps: some,
  });
  const root = repository({
    'cv-bench.config.json': { app: { dir: 'site' }, scenarios: ['flows'] },
    'site/index.html': basePage,
    'flows/s.json': scenario(baseSteps),
  });
  commit(root, 'Start');
  writeFiles(root, { 'site/index.html': page, 'flows/s.json': scenario(steps) });
  const { code, json, stderr } = await warm(root, [
    'gate',
    '--base',
    'HEAD',
    '--pass',
    'count',
    '--experiment',
    '0',
    '--json',
  ]);
  return { code, stderr, ...json.comparisons[0] };
}

it('gives a git base its own name for a renamed button, says so, and still judges the step', async () => {
  expect(await gate(button('Clear'), [tap('Clear')])).toMatchObject({
    code: 0,
    new: false,
    stderr: expect.stringContaining('its own version of: tap Clear'),
  });
  const { code, checks } = await gate(button('Clear', 90), [tap('Clear')]);
  expect([code, checks.find(({ id }) => id === 'response-time')]).toMatchObject([
    1,
    { step: 'tap Clear', status: 'fail' },
  ]);
});

it('counts a scenario as new only where the base cannot do its new steps', async () => {
  const more = await gate(`${button('Reset')}${button('Undo')}`, [tap('Reset'), tap('Undo')]);
  expect(more).toMatchObject({ code: 0, new: true, stderr: expect.stringContaining('which the base cannot do') });
  expect(await gate(button('Reset', 90), [tap('Reset'), tap('Reset')])).toMatchObject({ code: 1, new: false });
});

it('follows a rename under a condition, and doubts a condition that holds on one side only', async () => {
  const ifThere = (text: string) => [tap('Undo'), { when: { text, seconds: 0.1, steps: [tap(text)] } }];
  const page = (name: string) => button(name) + button('Undo');
  const renamed = await gate(page('Clear'), ifThere('Clear'), ifThere('Reset'), page('Reset'));
  expect(renamed).toMatchObject({ code: 0, verdict: 'unchanged' });
  expect(await gate(page('Clear'), ifThere('Reset'), ifThere('Reset'), page('Reset'))).toMatchObject({
    verdict: 'inconclusive',
    stderr: expect.stringContaining('Only the head skipped'),
  });
});

it('finds an element by an alternative', async () => {
  const either = [tap('Clear', { or: [{ text: 'Reset' }] })];
  expect(await gate(button('Clear'), either, either)).toMatchObject({ code: 0, comparable: true });
});

it('gives a verdict after each save under --watch, with one build of the base, and ends with 0', async () => {
  const { app, outside, builds } = tickerRepository();
  const env = { ...process.env, BUILD_LOG: `${outside}/builds.log`, NO_COLOR: '1' };
  const child = spawn(process.execPath, [BIN, 'gate', '--base', 'HEAD', '--watch', '--no-cache'], { cwd: app, env });
  let said = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (said += text));
  const nextVerdict = async () => {
    await vi.waitFor(() => expect(said).toContain('Waiting for a save'), { timeout: 120_000 });
    return [said, (said = '')][0];
  };
  try {
    expect(await nextVerdict()).toContain('Unchanged');
    applyEdits(app, BREAK_MEMO);
    expect(await nextVerdict()).toMatch(/List.jsx:23[^]*Regressed/);
    applyEdits(app, { 'src/Row.jsx': [['export const', '// A row.\nexport const']] });
    expect(await nextVerdict()).toContain('Regressed');
    expect(builds()).toHaveLength(3);
  } finally {
    child.kill('SIGINT');
  }
  expect(await once(child, 'exit')).toEqual([0, null]);
});

it('does not pass a scenario whose only scroll is optional, and moves nothing', async () => {
  const steps = [{ wait: { seconds: 0.1 } }, { scroll: { seconds: 0.2, optional: true } }];
  expect(await gate(button('Reset', 90), steps, steps)).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('set off no work'),
  });
});
