import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { faultyProject, listener, ON_WINDOWS } from './project.js';

const RUN = ['run', 'a.json', '--pass', 'count'];

const works = ([program, ...args]: string[]) => spawnSync(program, args).status === 0;
/** A wrapper in whose script "$@" is the command. */
const shell = (script: string) => ['sh', '-c', script, 'sh'];
/** Root writes anywhere, unless it gives up the capability to. */
const OBEYING_MODES = process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : [];
/** What is mounted in here is seen by no other process, and goes when the command ends. */
const OWN_MOUNTS = ['unshare', '--map-root-user', '--mount'];

describe.skipIf(ON_WINDOWS).concurrent('a fault in the machine', () => {
  it('the port to serve on is in use', async () => {
    const [{ start, survives }, { port }] = [await faultyProject(), await listener()];
    await survives(start(['serve', '--port', String(port)]), 3, new RegExp(`port ${port}.* in use.*--port`));
  });

  it.each([
    ['its URL names', (port: number) => port, /Something already answers at .*\{port\}/],
    ['only its code names', () => '{port}', /Its port is in use[^]*EADDRINUSE/],
  ])("an app's port, which %s, is in use", async (_, portInUrl, cause) => {
    const { port } = await listener();
    const { start, survives } = await faultyProject(
      { app: { start: 'node server.cjs', url: `http://127.0.0.1:${portInUrl(port)}/` } },
      { 'server.cjs': `require('http').createServer().listen(${port}, '127.0.0.1')` },
    );
    await survives(start(RUN), 3, cause);
  });

  it.each([
    ['nothing', 'nothing', /no browser at nothing.*Correct CHROME_PATH/],
    ['a folder', 'site', /no browser at site/],
    ['another program', process.execPath, /The browser at .* did not start/],
  ])('there is %s where the browser should be', async (_, CHROME_PATH, cause) => {
    const { start, survives } = await faultyProject();
    const { json } = await survives(start([...RUN, '--json'], { CHROME_PATH }), 3, cause);
    expect(json.error).toEqual({ message: expect.stringMatching(cause), exitCode: 3 });
  });

  it('there is no git: a ref is refused, and a folder is still measured', async () => {
    const { start, survives, commit, folder } = await faultyProject({ expectStill: true });
    commit();
    const gate = (base: string) => start(['gate', 'a.json', '--base', base, '--pass', 'count'], { PATH: folder });
    await survives(gate('HEAD'), 3, /git is not on the PATH.*dir:PATH/);
    await survives(gate('dir:site'), 0, /unchanged/);
  });

  it("the database's folder is read-only, or the cache, or the project's", async ({ skip, onTestFinished }) => {
    skip(!works([...OBEYING_MODES, 'true']), 'Root cannot give up its right to write here.');
    const { start, survives, root, folder } = await faultyProject(
      { app: { dir: 'site', variants: { built: { dir: 'dist', build: 'exit 0' } } } },
      { 'package.json': { devDependencies: { vite: '8' } }, 'index.html': '' },
    );
    const makeReadOnly = (path: string) => {
      mkdirSync(path, { recursive: true });
      chmodSync(path, 0o555);
      onTestFinished(() => chmodSync(path, 0o755));
    };
    const locked = join(root, 'locked');
    for (const path of [locked, folder]) makeReadOnly(path);
    const attempt = (...args: string[]) => start(args, {}, OBEYING_MODES);
    await survives(attempt(...RUN, '--db', join(locked, 'runs.db')), 3, /Could not open .*locked.* for writing.*--db/);
    await survives(attempt('init', '--no-build'), 3, /Could not write .*permission denied/);
    // The verdict stands without its report.
    await survives(attempt(...RUN), 0, /Could not write .*permission denied.*The run is stored/);
    makeReadOnly(join(root, 'cache'));
    await survives(attempt(...RUN, '--variant', 'built'), 3, /permission denied[^]*CV_BENCH_CACHE/);
  });

  it('the disk fills up under the database', async ({ skip }) => {
    skip(!works([...OWN_MOUNTS, 'mount', '-t', 'tmpfs', 'tmpfs', tmpdir()]), 'No file system may be mounted here.');
    const { start, survives, root, data, newRuns } = await faultyProject();
    // Room for SQLite's index of its log, and for the first few writes.
    const size = statSync(join(data, 'runs.db')).size + 96 * 1024;
    const onSmallDisk = shell(`
      mkdir "$SMALL" && mount -t tmpfs -o size=${size} tmpfs "$SMALL" && cp "$DATA"/* "$SMALL" || exit 99
      "$@" --db "$SMALL/runs.db"; code=$?
      cp "$SMALL"/* "$DATA"; exit $code`);
    const env = { DATA: data, SMALL: join(root, 'small') };
    await survives(start([...RUN, '--iterations', '50'], env, [...OWN_MOUNTS, ...onSmallDisk]), 3, /disk is full/);
    expect(await newRuns()).toMatchObject([{ status: expect.not.stringMatching('complete') }]);
  });

  it('there is no room for a report, and the last one stays', async () => {
    const { start, survives, folder, earlierId } = await faultyProject({}, { 'report.html': 'the last one' });
    const report = start(['report', earlierId, '--out', 'report.html'], {}, shell('ulimit -f 100; exec "$@"'));
    await survives(report, 3, /Could not write report.html .*file too large/);
    expect(readFileSync(join(folder, 'report.html'), 'utf8')).toBe('the last one');
  });

  it('there is no room for stdout', async ({ skip }) => {
    skip(!existsSync('/dev/full'), 'There is no /dev/full here.');
    const { start, survives } = await faultyProject();
    const list = start(['baseline', 'list', '--json'], {}, shell('exec "$@" > /dev/full'));
    await survives(list, 3, /Could not write to stdout.*no space left/);
  });

  it('the reader of stdout has gone: the run is stored, and its exit code stands', async () => {
    const { start, survives, newRuns } = await faultyProject();
    const command = start(RUN);
    command.child.stdout.destroy();
    const { stderr } = await survives(command, 0, /count 1/);
    expect(stderr).not.toMatch(/EPIPE|stdout/);
    expect(await newRuns()).toMatchObject([{ status: 'complete' }]);
  });
});
