import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { CASE_INPUTS, CASES } from './support/native-cases.js';
import { warm } from './support/warm.js';
import { workspace } from './support/workspace.js';

const flow = (commands: string) => `appId: demo\n---\n- launchApp\n${commands}`;
const project = (component: string, files: object = {}) =>
  workspace({
    'cv-bench.config.json': { app: { ...CASE_INPUTS, native: { project: CASES, component } }, scenarios: ['cv-bench'] },
    'cv-bench/.keep': '',
    ...files,
  });

it('converts the flows that replay, with their conditions and patterns, and goes on after one that does not', async () => {
  const folder = project('Form', {
    '.maestro/broken.yaml': flow('- tapOn: Sen'),
    '.maestro/send.yaml': flow(`- tapOn: { text: Not now, optional: true }
- runFlow: { when: { platform: iOS }, commands: [{ tapOn: Missing }] }
- tapOn: { id: "na.e?" }
- inputText: Adx
- eraseText: 1
- runFlow: { when: { visible: send }, commands: [{ tapOn: { id: agree } }] }
- inputText: a
- scroll
- tapOn: SEND
- assertVisible: ada agreed.*`),
  });
  const { code, json, stderr } = await warm(folder, ['convert', '.maestro', '--json']);
  expect([code, json.tests.map(({ status }) => status)], stderr).toEqual([0, ['skipped', 'written']]);
  expect(json.tests[0].reason).toContain('No element with a text like "Sen"');
  expect((await warm(folder, ['run', 'send', '--iterations', '1'])).code).toBe(0);
});

it('takes the flows that run before one as its setup, where it needs what they leave', async () => {
  const folder = project('Form', {
    '.maestro/config.yaml': 'executionOrder: { flowsOrder: [fill] }',
    '.maestro/fill.yaml': flow('- tapOn: { id: name }\n- inputText: Ada\n- tapOn: { id: agree }'),
    '.maestro/send.yaml': flow('- tapOn: Send\n- assertVisible: Ada agreed.*'),
  });
  const { json, stderr } = await warm(folder, ['convert', '.maestro', '--json']);
  expect(
    json.tests.map(({ status }) => status),
    stderr,
  ).toEqual(['written', 'written']);
  expect(JSON.parse(readFileSync(json.tests[1].file, 'utf8')).setup[0].type.text).toBe('Ada');
});

it('scrolls until an element is in view, and no further', async () => {
  const until = '- scrollUntilVisible: { element: Row 60 }\n- assertNotVisible: Row 240';
  const { json, stderr } = await warm(project('List', { 'far.yaml': flow(until) }), ['convert', 'far.yaml', '--json']);
  expect(json.tests[0].status, stderr).toBe('written');
});

it('explores a native app', async () => {
  const folder = project('List');
  const { code, json, stderr } = await warm(folder, ['explore', '--seconds', '20', '--json']);
  expect(code, stderr).toBe(0);
  expect(JSON.parse(readFileSync(join(json.scenarios[0].file), 'utf8')).steps[0]).toHaveProperty('scroll');
});
