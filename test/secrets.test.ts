import Sqlite from 'better-sqlite3';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, it, onTestFinished } from 'vitest';
import { cli } from './support/cli.js';
import { commit, git, repository } from './support/repository.js';
import { workspace } from './support/workspace.js';

/** It shows, logs and asks for all that it is given. */
const PAGE = `<!doctype html><p id=out></p><input id=a><input id=b type=password><input id=c><button id=go>Go</button>
<script>
go.onclick = async () => {
  const heard = await (await fetch('/echo?to=' + encodeURIComponent(b.value))).text();
  out.textContent = ['Hello', location.search, document.cookie, heard, b.value, c.value].join(' ');
  console.error(new Error(out.textContent));
};
</script>`;

async function serve() {
  const server = createServer(({ url, headers }, response) => {
    response.setHeader('content-type', 'text/html');
    response.end(url?.startsWith('/echo') ? `${headers['x-preview']} ${headers.authorization}` : PAGE);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}

const unpacked = (bytes: Buffer) =>
  (bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes).toString('latin1');

/** Every file under a folder, with what is gzipped in it: in the database, in a report or as a whole. */
function everything(folder: string) {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name));
  const texts = files.filter((file) => statSync(file).isFile()).map((file) => unpacked(readFileSync(file)));
  const embedded = texts
    .flatMap((text) => text.match(/H4sI[\w+/=]+/g) ?? [])
    .map((text) => Buffer.from(text, 'base64'));
  const db = new Sqlite(join(folder, 'runs.db'), { readonly: true });
  const iterations = db.prepare('SELECT iteration FROM iterations').pluck().all() as Buffer[];
  db.close();
  return [...texts, ...[...embedded, ...iterations].map(unpacked)].join('\n');
}

const type = (selector: string, text: string) => ({ type: { selector, text, charsPerSecond: 60 } });
const scenario = (host: string, last: object) => ({
  name: 'sign-in',
  app: { url: `http://bob:FAKEbasic1@${host}/?x-vercel-protection-bypass=FAKEquery2` },
  headers: { 'X-Preview': 'FAKEheader3' },
  cookies: [{ name: 's', value: 'FAKEcookie4' }],
  warmUpSeconds: 0,
  timeoutSeconds: 5,
  steps: [
    type('#a', 'bitcoin'),
    type('#b', 'FAKEpw5'),
    type('#c', '{env:ACCOUNT}'),
    { tap: { selector: '#go' } },
    last,
  ],
});

it('keeps secrets out of every output, the database and the history branch', async () => {
  const host = await serve();
  const root = repository({
    'passes.json': scenario(host, { expect: { text: 'Hello' } }),
    'fails.json': scenario(host, { expect: { text: 'Missing' } }),
  });
  commit(root, 'Add the scenarios');
  const [out, remote] = [workspace(), workspace()];
  git(remote, 'init', '--quiet', '--bare');
  git(root, 'remote', 'add', 'origin', remote);
  const env = { ACCOUNT: 'FAKEenv6', GITHUB_ACTIONS: 'true', GITHUB_STEP_SUMMARY: join(out, 'summary.md') };
  const command = (name: string, ...args: string[]) => {
    const files = ['out', 'markdown', 'junit', 'export'].flatMap((flag) => [`--${flag}`, join(out, `${name}.${flag}`)]);
    return cli(root, [...args, ...(name ? files : []), '--db', join(out, 'runs.db'), '--json'], env);
  };
  const results = [
    await command('run', 'run', 'passes.json', '--iterations', '1'),
    await command('', 'push'),
    await command('gate', 'gate', 'fails.json', '--base', `url:http://${host}/?share=FAKEside7`, '--pass', 'count'),
  ];
  expect(
    results.map(({ code }) => code),
    results[0]?.stderr,
  ).toEqual([0, 0, 3]);
  expect(results[1]?.json.pushed).toBe(1);

  const seen = [
    everything(out),
    git(remote, 'log', '--all', '--patch'),
    ...results.map((each) => each.stdout + each.stderr),
  ].join('\n');
  expect(seen.match(/.{0,60}(FAKE(basic|query|header|cookie|pw|env|side)|Ym9iOkZBS0)/g)).toBeNull();
  for (const kept of ['"text":"bitcoin"', '{env:ACCOUNT}', '/echo?to=[secret]', 'share=[secret]'])
    expect(seen).toContain(kept);
});

it('asks for a missing variable only when its scenario is run', async () => {
  const steps = [type('#a', '{env:NOT_SET}')];
  const folder = workspace({ 'cv-bench.config.json': { app: { dir: '.' }, scenarios: [{ name: 'in', steps }] } });
  expect((await cli(folder, ['list'])).code).toBe(0);
  expect(await cli(folder, ['run'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('needs the variable NOT_SET'),
  });
});
