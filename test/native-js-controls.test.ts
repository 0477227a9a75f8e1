import { describe, expect, it } from 'vitest';
import { runCase } from './support/native-cases.js';

const sees = (text: string) => ({ expect: { text } });
const tap = (text: string) => ({ tap: { text } });
const gone = (text: string) => ({ expect: { text, absent: true } });

describe.each(['android', 'ios'])('on %s', (platform) => {
  async function passes(component: string, steps: object[]) {
    const { code, stderr } = await runCase(component, { steps, timeoutSeconds: 2, args: ['--platform', platform] });
    expect(code, stderr).toBe(0);
  }

  it('an alert is read and answered', async () => {
    const sheet = platform === 'ios' ? [tap('More'), tap('Share'), sees('Answered Share')] : [];
    const alert = [tap('Ask'), sees('It will be gone'), tap('Delete'), sees('Answered Delete'), gone('Delete all')];
    await passes('Alerts', [...alert, ...sheet]);
  });

  it('a native tab bar changes the screen', async () => {
    await passes('NativeTabs', [sees('All coins'), gone('All news'), tap('News'), sees('All news'), gone('All coins')]);
  });

  it('a preloaded screen stays out of sight, until a header’s button opens it', async () => {
    const there = (button: string) => [tap(button), sees('The coin'), gone('The list'), tap('Back'), sees('The list')];
    await passes('Stacked', [
      ...[sees('The list'), gone('The coin'), ...there('Open')],
      ...(platform === 'ios' ? there('Jump') : []),
    ]);
  });
});

it('refuses a tap on what an alert covers', async () => {
  expect(await runCase('Alerts', { steps: [tap('Ask'), tap('More')], timeoutSeconds: 1 })).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('Delete this coin?'),
  });
});

it('follows a link that comes before the router does', async () => {
  const { code, stderr } = await runCase('Stacked', {
    setup: [{ navigate: { to: 'demo://detail' } }],
    steps: [tap('Back'), sees('The list')],
  });
  expect(code, stderr).toBe(0);
});

it.each(['demo://details', 'demo://lost'])('fails the link %s, which opens no screen', async (to) => {
  expect(await runCase('Stacked', { steps: [{ navigate: { to } }] })).toMatchObject({
    code: 3,
    stderr: expect.stringContaining(`"${to}" opened no screen`),
  });
});
