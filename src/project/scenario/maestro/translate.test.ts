import { join } from 'node:path';
import { expect, it } from 'vitest';
import { workspace } from '../../../../test/support/workspace.js';
import { readFlow } from './flow.js';
import { translateFlow } from './translate.js';
import { testsAmong } from './workspace.js';

const flow = (commands: string, header = '') => `appId: \${APP_ID}\n${header}\n---\n${commands}`;
const translate = (text: string, files = {}) =>
  translateFlow(readFlow(join(workspace({ 'a.yaml': text, ...files }), 'a.yaml')));
const stepsOf = (commands: string, header = '') =>
  translate(flow(`${commands}\n- assertVisible: End`, header)).scenario.steps.slice(0, -1);
const typed = (text: string, field: object) => ({ type: { ...field, text, charsPerSecond: 30 } });

it.each([
  ['- launchApp\n- tapOn: "Next "', [{ tap: { matches: 'Next' } }]],
  ['- tapOn: 42', [{ tap: { matches: '42' } }]],
  [
    '- tapOn: { id: "row-.*", index: 2, label: Open }',
    [{ mark: 'Open' }, { tap: { testIdMatches: 'row-.*', nth: 2 } }],
  ],
  ['- tapOn: { id: a.b }\n- eraseText: 2\n- inputText: 7\n- pressKey: Enter', [typed('\b\b7\n', { testId: 'a.b' })]],
  ['- inputText: +49012\n- inputText: 01.50', [typed('+4901201.50', { focused: true })]],
  ['- back\n- inputText: x', [{ navigate: { back: true } }, typed('x', { focused: true })]],
  ['- repeat: { times: 2, commands: [back] }', [{ navigate: { back: true } }, { navigate: { back: true } }]],
  ['- extendedWaitUntil: { notVisible: Wait }', [{ expect: { matches: 'Wait', absent: true } }]],
  ['- swipe: { direction: LEFT }', [{ scroll: { axis: 'x', pxPerSecond: 1000, seconds: 0.4, optional: true } }]],
  [
    '- swipe: { start: "50%, 20%", end: "50%, 80%" }',
    [{ scroll: { pxPerSecond: -1000, seconds: 0.4, optional: true } }],
  ],
  [
    '- scrollUntilVisible: { element: { id: last }, timeout: 5000 }',
    [{ scroll: { until: { testId: 'last' }, pxPerSecond: 1000, seconds: 5 } }],
  ],
  ['- tapOn: { text: Skip, optional: true }', [{ when: { matches: 'Skip', steps: [{ tap: { matches: 'Skip' } }] } }]],
  [
    '- runFlow: { when: { platform: iOS, notVisible: Feed }, commands: [back] }',
    [
      {
        when: {
          platform: 'ios',
          steps: [{ when: { matches: 'Feed', absent: true, steps: [{ navigate: { back: true } }] } }],
        },
      },
    ],
  ],
])('translates %s', (commands, steps) => {
  expect(stepsOf(commands)).toEqual(steps);
});

it('fills in variables, and leaves those that no flow gives to the environment', () => {
  const commands =
    '- tapOn: ${A} ${B} ${C || "c"} ${MAESTRO_D}\n- runFlow: { when: { true: "${A == \'x\'}" }, commands: [back] }';
  expect(stepsOf(commands, 'env:\n  A: 1\n  B: b${A}')).toEqual([{ tap: { matches: '1 b1 c {env:MAESTRO_D}' } }]);
});

it('makes a conditional sign-in the setup, and names what it leaves out by its own file and line', () => {
  const { scenario, leftOut } = translate(
    flow('- runFlow: { file: parts/in.yaml, env: { WHO: ada }, when: { visible: Sign in } }\n- tapOn: Feed'),
    {
      'parts/in.yaml': flow('- tapOn: { id: name }\n- inputText: ${WHO}\n- hideKeyboard'),
    },
  );
  expect(scenario.setup).toEqual([{ when: { matches: 'Sign in', steps: [typed('ada', { testId: 'name' })] } }]);
  expect(leftOut).toEqual([{ call: 'hideKeyboard', place: 'in.yaml:6', why: 'no step does that' }]);
});

it.each([
  ['- runScript: a.js', 4, 'no step'],
  ['- tapOn: { text: A, below: B }', 4, '"below"'],
  ['- tapOn: { point: "5%,5%" }', 4, 'no element'],
  ['- inputText: ${output.name}', 4, 'script'],
  ['- back\n- launchApp', 5, 'once'],
  ['- runFlow: a.yaml', 4, 'itself'],
  ['- runFlow: missing.yaml', 4, 'no file'],
  ['- repeat:\n    while: { visible: A }\n    commands: [back]', 4, 'loop'],
  ['- retry:\n    commands:\n      - travel', 6, 'no step'],
])('refuses %s at its line', (commands, line, why) => {
  expect(translate(flow(commands))).toMatchObject({ place: `a.yaml:${line}`, why: expect.stringContaining(why) });
});

it('reads a flow as Windows saves it, and names the line of a mistake', () => {
  const text = flow('- tapOn: Café');
  expect(translate(Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'))).toEqual(translate(text));
  expect(() => translate(flow('- tapOn: "a\n- back'))).toThrow(/a.yaml:\d: this is not valid YAML/);
});

it('takes for tests the flows that no other runs, and that the workspace does not exclude', () => {
  const files = {
    'config.yaml': 'excludeTags: [slow]',
    'a.yaml': flow('- runFlow: b.yaml'),
    'b.yaml': flow('- back'),
    'c.yaml': flow('- back', 'tags: [slow]'),
    'd.yaml': flow('- runFlow: d.yaml'),
  };
  const folder = workspace(files);
  expect(testsAmong(Object.keys(files).map((name) => readFlow(join(folder, name)))).map(({ file }) => file)).toEqual([
    join(folder, 'a.yaml'),
    join(folder, 'd.yaml'),
  ]);
});

it.each(['', 'tapOn: A', '- back\n---\n- back'])('drops nothing of %j unsaid', (commands) => {
  expect(() => translate(flow(commands))).toThrow('is not a flow');
});

it('names what runs after the flow', () => {
  expect(translate(flow('- back', 'onFlowComplete: [back]')).leftOut).toMatchObject([{ place: 'a.yaml:2' }]);
});
