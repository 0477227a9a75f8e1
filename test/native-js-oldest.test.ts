import { cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { cli, ROOT, scratch, writeFiles } from './support/cli.js';
import { applyEdits } from './support/react-app.js';

const APP = join(ROOT, 'test', 'apps', 'native-0.76');
const sees = (text: string) => ({ expect: { text } });

// .ci/run installs it, with `npm ci --prefix test/apps/native-0.76`.
describe.skipIf(!existsSync(join(APP, 'node_modules')))('a bare project on React Native 0.76', () => {
  const { path: folder, remove } = scratch();
  let init: Awaited<ReturnType<typeof cli>>;
  afterAll(remove);
  beforeAll(async () => {
    cpSync(APP, folder, { recursive: true, filter: (path) => !path.endsWith('node_modules') });
    symlinkSync(join(APP, 'node_modules'), join(folder, 'node_modules'), 'junction');
    init = await cli(folder, ['init', '--json']);
    applyEdits(folder, { 'cv-bench.config.ts': [['  app: {', "  app: { inputs: ['index.js', 'Desk.jsx'],"]] });
  });

  async function run(scenario: object) {
    writeFiles(folder, { 'cv-bench/steps.json': { name: 'steps', timeoutSeconds: 2, ...scenario } });
    const result = await cli(folder, ['run', 'steps', '--engine', 'v8', '--json']);
    expect(result.code, result.stderr).toBe(0);
    expect(result.stderr, 'A new scenario must not run Metro').not.toContain('Building');
    expect(result.json.runs[0].caveats).toMatchObject([{ code: 'stand-ins' }]);
    return result.json;
  }

  it('is set up by init, passes doctor, and runs on the target that its config implies', async () => {
    expect(init.json, init.stderr).toMatchObject({ framework: 'React Native', todo: [] });
    expect(readFileSync(join(folder, 'cv-bench.config.ts'), 'utf8')).toMatch(/native: {}[^]*engine: 'hermes'/);
    expect(readFileSync(join(folder, 'cv-bench', 'first-screen.ts'), 'utf8')).toContain("{ scroll: { testId: 'list'");
    const { checks } = (await cli(folder, ['doctor', '--json'])).json;
    expect(checks.slice(0, -1).map(({ id, status }: Record<string, string>) => `${id} ${status}`)).toEqual(
      ['build', 'scenario', 'stand-ins', 'source-maps', 'production-mode', 'database'].map((id) => `${id} ok`),
    );
    const { json } = await cli(folder, ['run', '--json', '--out', '.cv-bench/report.html']);
    expect(json.runs[0]).toMatchObject({
      target: 'native-js',
      metrics: { 'js-calls': { exact: true }, 'allocated-bytes': { exact: true } },
    });
    const pictures = [
      ...readFileSync(join(folder, '.cv-bench', 'report.html'), 'utf8').matchAll(/svg\+xml;base64,([^"]+)/g),
    ];
    expect(pictures).toHaveLength(4);
    expect(atob(pictures[0]![1]!)).toMatch(/fill="#ffeeddff".*Row 1</);
  });

  it('begins with the storage that its scenario seeds', async () => {
    await run({ storage: { asyncStorage: { user: { name: 'Ada' } } }, steps: [sees('Ada on page 0')] });
  });

  it("gives taps and drags to gesture handler's gestures, buttons and worklets", async () => {
    const knob = { testId: 'knob' };
    await run({
      steps: [
        sees('value 42'),
        ...[{ tap: { testId: 'go' } }, sees('[press]')],
        ...[{ doubleTap: knob }, { wait: { seconds: 1 } }, sees('[press, 2 taps]')],
        ...[{ tap: knob }, sees('2 taps, 1 taps]')],
        ...[{ drag: { ...knob, by: { x: 58 }, seconds: 0.2 } }, sees('1 taps, rest at 200]')],
      ],
    });
  });

  it('turns pages by command and by drag', async () => {
    const swipe = { drag: { testId: 'pager', by: { x: -200 }, seconds: 0.1 } };
    await run({ steps: [{ tap: { testId: 'turn' } }, sees('page 1'), swipe, sees('page 2')] });
  });

  it('is refused on the old architecture, before any build', async () => {
    writeFiles(folder, { 'android/gradle.properties': 'newArchEnabled=false\r\n' });
    const { code, stderr } = await cli(folder, ['run', 'first-screen']);
    expect(code).toBe(2);
    expect(stderr).toContain('old architecture of React Native: android/gradle.properties');
    expect(stderr).not.toContain('Building');
  });
});
