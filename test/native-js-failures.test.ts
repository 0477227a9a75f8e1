import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { cli } from './support/cli.js';
import { runCase } from './support/native-cases.js';
import { workspace } from './support/workspace.js';

describe('an app that fails', () => {
  it('is told where it threw', async () => {
    const { code, stderr } = await runCase('Throws');
    expect(code).toBe(3);
    expect(stderr).toMatch(/nothing caught.*\nError: boom\n {2}in explode, test\/apps\/native\/index\.jsx:\d+/);
  });

  it('has a caught error named as the reason for a missing element, or else as a caveat', async () => {
    const missing = await runCase('Caught', { ready: { testId: 'list' }, timeoutSeconds: 10 });
    expect(missing).toMatchObject({ code: 3, stderr: expect.stringContaining('no such coin') });
    const measured = await runCase('Caught');
    expect(measured.json.runs[0].caveats).toContainEqual(expect.objectContaining({ code: 'app-error' }));
  });

  it('is told which element is missing and shown its screen, whatever it logged', async () => {
    const { code, stderr } = await runCase('Complains', { steps: [{ tap: { testId: 'titel' } }], timeoutSeconds: 1 });
    expect(code).toBe(3);
    expect(stderr).toMatch(/test id "titel"[^]*Did you mean "title"[^]*│Hello <b>[^]*Prices are stale/);
    expect(readFileSync(/As a picture: (.*)/.exec(stderr)![1]!, 'utf8')).toContain('Hello &#60;b&#62; &#38; "you"');
  });

  it('is stopped when it hangs', async () => {
    const { code, stderr } = await runCase('Hangs', { timeoutSeconds: 2 });
    expect(code).toBe(3);
    expect(stderr).toContain('The app hung');
  });

  it('is told when it ran out of memory', async () => {
    const { code, stderr } = await runCase('Hoards', { env: { NODE_OPTIONS: '--max-old-space-size=200' } });
    expect(code).toBe(3);
    expect(stderr).toContain('ran out of memory');
  });
});

describe('wrong settings', () => {
  const given = (content: unknown) => ({ native: { bundle: '{platform}.js' }, files: { 'android.js': content } });

  it.each([
    ['an unknown component', 'Lost', {}, 'one of: List, Form'],
    ['a CSS selector', 'List', { ready: { selector: '.row' } }, 'Use "testId" or "text"'],
    ['a missing bundle', 'List', { native: { bundle: 'none.js' } }, 'none.js does not exist'],
    ['bytecode', 'List', given(Buffer.from('c61fbc03c103191f', 'hex')), 'is Hermes bytecode'],
    ['a script that is no app', 'List', given('1 + 1'), 'registered no component'],
    ['a folder that is no project', 'List', { native: { project: '.' } }, 'no readable package.json'],
    ['an unknown platform', 'List', { args: ['--platform', 'tv'] }, 'android, ios'],
  ])('refuses %s', async (_, component, changes, message) => {
    expect(await runCase(component, changes)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  });

  it('refuses an app with only a web build', async () => {
    const folder = workspace({ 'web.json': { name: 'web', app: { dir: '.' }, steps: [{ wait: { seconds: 1 } }] } });
    const { code, stderr } = await cli(folder, ['run', 'web.json', '--target', 'native-js']);
    expect(code).toBe(2);
    expect(stderr).toContain('has no native bundle');
  });

  it('warns of an untested React Native, and of a missing source map', async () => {
    const bundle = `const version = { major: 0, minor: 71, patch: 2 };
      globalThis.RN$AppRegistry = { getAppKeys: () => ['List'], runApplication() {} };`;
    const { caveats } = (await runCase('List', given(bundle))).json.runs[0];
    expect(caveats).toContainEqual({ code: 'untested-version', message: expect.stringContaining('0.71') });
    expect(caveats).toContainEqual(expect.objectContaining({ code: 'no-source-maps' }));
  });
});
