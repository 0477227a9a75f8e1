import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { faultyProject, listener, ON_WINDOWS, PATIENTLY, servedAt } from './project.js';

const dyingWhileWriting = (what: 'file' | 'iteration') => ({
  DIE_WHILE_WRITING: what,
  NODE_OPTIONS: `--import=${new URL('die-while-writing.js', import.meta.url).href}`,
});

describe.skipIf(ON_WINDOWS).concurrent('a signal', () => {
  it.each([
    ['SIGINT', 130, 'live'],
    ['SIGTERM', 143, 'count'],
  ] as const)('%s exits %i from the %s pass, and keeps the finished iterations', async (signal, code, pass) => {
    const { start, survives, newRuns } = await faultyProject({ app: servedAt('/') });
    const command = start(['run', 'a.json', '--pass', pass, '--iterations', '500']);
    await vi.waitFor(async () => expect((await newRuns())[0]?.iterations.length).toBeGreaterThan(0), PATIENTLY);
    command.child.kill(signal);
    await survives(command, code, new RegExp(`Stopped by ${signal}`));
    const [run] = await newRuns();
    expect(run.status).toBe('interrupted');
    expect(run.iterations[0]).toMatchObject({ samples: { pass } });
  });

  it.each([
    ['SIGINT', 130, /Stopped by SIGINT/],
    ['SIGKILL', 'SIGKILL', /Building/],
  ] as const)("%s during the base's build leaves neither the build nor its checkout", async (signal, ending, said) => {
    const { port, called } = await listener();
    const { start, survives, commit } = await faultyProject(
      { app: { dir: 'dist', build: 'node build.cjs' } },
      { 'build.cjs': `require('http').get('http://127.0.0.1:${port}/'); setTimeout(() => {}, 1e5)` },
    );
    commit();
    const command = start(['gate', 'a.json', '--base', 'HEAD']);
    await called;
    command.child.kill(signal);
    await survives(command, ending, said);
  });

  it('SIGKILL in the middle of storing an iteration leaves no server, and no run that passes for whole', async () => {
    const { start, survives, newRuns } = await faultyProject({ app: servedAt('/') });
    const killed = start(['run', 'a.json', '--pass', 'count'], dyingWhileWriting('iteration'));
    await survives(killed, 'SIGKILL', /Killed while writing/);
    const [{ id, iterations }] = await newRuns();
    expect(iterations).toHaveLength(1);
    await survives(start(['baseline', 'set', 'main']), 3, /did not finish/);
    await survives(start(['run', 'a.json', '--baseline', id]), 3, /did not finish/);
    const { json } = await survives(start(['report', '--json']), 0, /Report/);
    expect(readFileSync(json.report, 'utf8')).toContain('did not finish');
  });

  it.each(['report', 'export'])('SIGKILL in the middle of writing the %s leaves the last one', async (name) => {
    const { start, survives, folder, earlierId } = await faultyProject({}, { 'out.json': 'the last one' });
    const killed = start([name, earlierId, '--out', 'out.json'], dyingWhileWriting('file'));
    await survives(killed, 'SIGKILL', /Killed while writing/);
    expect(readFileSync(join(folder, 'out.json'), 'utf8')).toBe('the last one');
  });

  it('SIGKILL leaves no native app spinning in an endless loop', async ({ skip }) => {
    skip(process.platform !== 'linux', "Only Linux tells which project the app's process belongs to.");
    const { start, survives, processes } = await faultyProject(
      { app: { native: { bundle: 'app.js' } }, timeoutSeconds: 100 },
      { 'app.js': `globalThis.RN$AppRegistry = { getAppKeys: () => ['App'], runApplication() { for (;;); } };` },
    );
    const command = start(['run', 'a.json', '--target', 'native-js', '--pass', 'count']);
    const spins = () => processes().some((it) => it.command.includes('app-main') && it.cpuSeconds >= 1);
    await vi.waitUntil(spins, PATIENTLY);
    command.child.kill('SIGKILL');
    await survives(command, 'SIGKILL', /count 1/);
  });
});
